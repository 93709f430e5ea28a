package org.undercroft.socks.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.api.auth.TcpWrappers;
import org.undercroft.api.net.Names;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A refusal of sockd.conf or a warning names its place, and a server that is accepted has somewhere to listen. */
class SockdFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        unless(
                        CroftException.class,
                        "sockd.conf:",
                        () -> Configuration.parse(Path.of("sockd.conf"), text(input), new Bare()))
                .ifPresent(configuration -> {
                    assertThat(configuration.internal()).isNotEmpty();
                    assertThat(configuration.warnings()).allMatch(warning -> warning.startsWith("sockd.conf:"));
                });
    }

    private record Method(List<Integer> codes) implements AuthMethod {
        @Override
        public Decision check(Claim claim, Settings settings) {
            throw new AssertionError("reading a file checks nobody");
        }
    }

    /** A host with two methods, and no names, accounts or libwrap. */
    private static final class Bare implements Services, Names {
        @Override
        public Names names() {
            return this;
        }

        @Override
        public List<InetAddress> addressesOf(String host) {
            return List.of();
        }

        @Override
        public Optional<String> nameOf(InetAddress address) {
            return Optional.empty();
        }

        @Override
        public Map<String, AuthMethod> methods() {
            return Map.of(
                    "none",
                    new Method(List.of(AuthMethod.NO_EXCHANGE)),
                    "username",
                    new Method(List.of(AuthMethod.PASSWORD)));
        }

        @Override
        public Accounts accounts() {
            throw new CroftException("there are no accounts");
        }

        @Override
        public TcpWrappers wrappers() {
            throw new CroftException("there is no libwrap");
        }
    }
}

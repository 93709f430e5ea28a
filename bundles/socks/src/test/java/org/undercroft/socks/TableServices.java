package org.undercroft.socks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.api.auth.TcpWrappers;
import org.undercroft.api.net.Names;
import org.undercroft.socks.config.Services;

/** Names from a table, and methods that stand in for the auth bundle's. A password is right if it is "open". */
public final class TableServices implements Services, Names, Accounts, TcpWrappers {
    private static final Map<String, List<String>> DNS = Map.of(
            "localhost", List.of("127.0.0.1"),
            "shop.test", List.of("127.0.0.5"),
            "alias.test", List.of("127.0.0.5"),
            "www.shop.test", List.of("127.0.0.6"),
            "evilshop.test", List.of("127.0.0.7"),
            "both.test", List.of("127.0.0.5", "127.0.1.5", "::1"),
            "zero.test", List.of("0.0.0.0"));

    public final List<String> lookups = new CopyOnWriteArrayList<>();
    private final Map<String, AuthMethod> methods = new HashMap<>();

    public TableServices() {
        methods.put(
                "none", new Method(AuthMethod.NO_EXCHANGE, false, (_, _) -> new Decision.Accepted(Optional.empty())));
        methods.put("rfc931", new Method(AuthMethod.NO_EXCHANGE, true, (_, _) -> Decision.accept("idented")));
        for (String name : List.of("username", "pam", "pam.username")) {
            methods.put(name, new Method(AuthMethod.PASSWORD, true, TableServices::checkPassword));
        }
    }

    private static Decision checkPassword(Claim claim, Settings settings) {
        String right = settings.value("pam.servicename").orElse("open");
        return new String(claim.password().orElseThrow(), UTF_8).equals(right)
                ? Decision.accept(claim.user().orElseThrow())
                : Decision.refuse("wrong password");
    }

    private record Method(int code, boolean blocks, BiFunction<Claim, Settings, Decision> judge) implements AuthMethod {
        @Override
        public List<Integer> codes() {
            return List.of(code);
        }

        @Override
        public Set<String> keywords() {
            return code == PASSWORD ? Set.of("pam.servicename") : Set.of();
        }

        @Override
        public Decision check(Claim claim, Settings settings) {
            return judge.apply(claim, settings);
        }
    }

    @Override
    public Names names() {
        return this;
    }

    @Override
    public Map<String, AuthMethod> methods() {
        return methods;
    }

    @Override
    public Accounts accounts() {
        return this;
    }

    @Override
    public TcpWrappers wrappers() {
        return this;
    }

    @Override
    public List<InetAddress> addressesOf(String host) {
        lookups.add(host);
        return DNS.getOrDefault(host.replaceAll("\\.$", ""), List.of()).stream()
                .map(InetAddress::ofLiteral)
                .toList();
    }

    @Override
    public Optional<String> nameOf(InetAddress address) {
        return Optional.of("www.shop.test").filter(_ -> address.getHostAddress().equals("127.0.0.6"));
    }

    /** 127.0.0.7 has a name that does not resolve back. */
    @Override
    public boolean hasName(InetAddress address) {
        return Set.of("127.0.0.6", "127.0.0.7").contains(address.getHostAddress());
    }

    @Override
    public boolean hasUser(String user) {
        return true;
    }

    @Override
    public boolean hasGroup(String group) {
        return true;
    }

    @Override
    public boolean isMember(String user, String group) {
        return user.equals("alice") && group.equals("staff");
    }

    @Override
    public List<String> verify(Settings settings) {
        return List.of();
    }

    @Override
    public List<String> assume(Settings settings) {
        return List.of();
    }

    @Override
    public <T> T privileged(Work<T> work) throws IOException {
        return work.run();
    }

    @Override
    public void verify() {}

    @Override
    public void verify(String line) {}

    @Override
    public Decision admit(Claim claim, Settings settings) {
        return Decision.refuse("hosts.deny");
    }

    @Override
    public Decision run(String line, Claim claim, Settings settings) {
        return line.equals("deny") ? Decision.refuse("libwrap") : new Decision.Accepted(Optional.empty());
    }
}

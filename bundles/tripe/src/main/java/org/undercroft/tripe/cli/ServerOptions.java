package org.undercroft.tripe.cli;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.support.Problems;
import org.undercroft.tripe.admin.Switches;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.daemon.Platform;
import org.undercroft.tripe.daemon.Settings;
import org.undercroft.tripe.server.Server;

/** The options that {@code tripe} and {@code tripe:start} share. */
final class ServerOptions {
    private static final Option DIRECTORY =
            Option.valued("-d --directory", "DIR", "where the keyrings and the socket are");
    private static final Option SOCKET =
            Option.valued("-a --admin-socket", "FILE", "the admin socket (default: tripesock)");
    private static final Option MODE =
            Option.valued("-m --admin-perms", "MODE", "its permissions, in octal (default: 600)");
    private static final Option ADDRESS = Option.valued("-b --bind-address", "ADDRESS", "listen on this address alone");
    private static final Option PORT = Option.valued("-p --port", "PORT", "the UDP port, or 0 for any (default: 4070)");
    private static final Option IPV4 = Option.flag("-4 --ipv4", "listen on IPv4");
    private static final Option IPV6 = Option.flag("-6 --ipv6", "listen on IPv6 (default: both)");
    private static final Option PRIVATE =
            Option.valued("-k --priv-keyring", "FILE", "our private keys (default: keyring)");
    private static final Option PUBLIC =
            Option.valued("-K --pub-keyring", "FILE", "peers' public keys (default: keyring.pub)");
    private static final Option TAG =
            Option.valued("-t --tag", "TAG", "our main key (default: the latest of type tripe)");
    private static final Option DRIVER =
            Option.valued("-n --tunnel", "DRIVER", "the tunnel driver for new peers (default: linux)");
    private static final Option TRACE =
            Option.valued("-T --trace", "FLAGS", "what to trace: letters from trasxmlpc, or A for all");

    private ServerOptions() {}

    static Option[] all() {
        return new Option[] {DIRECTORY, SOCKET, MODE, ADDRESS, PORT, IPV4, IPV6, PRIVATE, PUBLIC, TAG, DRIVER, TRACE};
    }

    /** Files are found relative to the server's directory, which is {@code usualDirectory} unless one is named. */
    static Settings parse(Invocation call, Path usualDirectory, Platform platform) throws IOException {
        Path directory = call.value(DIRECTORY)
                .or(() -> call.environment("TRIPEDIR"))
                .map(call::resolve)
                .orElse(usualDirectory);
        Set<Trace> traced = EnumSet.noneOf(Trace.class);
        try {
            call.values(TRACE).forEach(letters -> Switches.TRACE.apply(letters, traced));
        } catch (AdminFailure e) {
            throw new UsageException(Problems.describe(e));
        }
        return new Settings(
                hosts(call),
                call.number(PORT, 0, 65_535).orElse(Server.DEFAULT_PORT),
                directory.resolve(call.value(PRIVATE).orElse("keyring")).normalize(),
                directory.resolve(call.value(PUBLIC).orElse("keyring.pub")).normalize(),
                call.value(TAG).orElse(null),
                driver(call, platform),
                directory
                        .resolve(call.value(SOCKET)
                                .or(() -> call.environment("TRIPESOCK"))
                                .orElse("tripesock"))
                        .normalize(),
                permissions(call.value(MODE).orElse("600")),
                traced);
    }

    /** What {@link #parse} gives for no options but these. */
    static Settings usual(Path directory, int port, @Nullable String keyTag) {
        return new Settings(
                everywhere().toList(),
                port,
                directory.resolve("keyring"),
                directory.resolve("keyring.pub"),
                keyTag,
                "linux",
                directory.resolve("tripesock"),
                permissions("600"),
                Set.of());
    }

    private static Stream<InetAddress> everywhere() {
        return Stream.of("0.0.0.0", "::").map(InetAddress::ofLiteral);
    }

    static List<String> driverNames(Platform platform) {
        return platform.drivers().get().stream()
                .map(TunnelDriver::name)
                .sorted()
                .toList();
    }

    private static String driver(Invocation call, Platform platform) {
        List<String> known = driverNames(platform);
        call.value(DRIVER).filter(name -> !known.contains(name)).ifPresent(name -> {
            throw new UsageException(
                    "there is no tunnel driver '%s'; choose from: %s".formatted(name, String.join(", ", known)));
        });
        return call.value(DRIVER).orElse("linux");
    }

    private static List<InetAddress> hosts(Invocation call) throws IOException {
        Predicate<InetAddress> wanted =
                host -> call.has(IPV4) == call.has(IPV6) || call.has(IPV6) == (host instanceof Inet6Address);
        if (!call.has(ADDRESS)) {
            return everywhere().filter(wanted).toList();
        }
        String name = call.value(ADDRESS).orElseThrow();
        try {
            return List.of(Stream.of(InetAddress.getAllByName(name))
                    .filter(wanted)
                    .findFirst()
                    .orElseThrow(() ->
                            new UsageException("'" + name + "' has no address in the family that -4 or -6 chose")));
        } catch (UnknownHostException e) {
            throw new IOException("cannot find the address of '" + name + "', given to -b", e);
        }
    }

    private static Set<PosixFilePermission> permissions(String octal) {
        if (!octal.matches("0?[0-7]{3}")) {
            throw new UsageException(MODE + " takes three octal digits, such as 660, not '" + octal + "'");
        }
        int mode = Integer.parseInt(octal, 8);
        String all = "rwxrwxrwx";
        return PosixFilePermissions.fromString(IntStream.range(0, all.length())
                .mapToObj(i -> (mode & (0400 >> i)) == 0 ? "-" : all.substring(i, i + 1))
                .collect(Collectors.joining()));
    }
}

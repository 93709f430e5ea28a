package org.undercroft.tripe.daemon;

import java.net.InetAddress;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.core.Trace;

/**
 * How a server was asked for.
 *
 * @param hosts the addresses to listen on, at most one of each family
 * @param keyTag names the main private key, or is null for the latest one of the usual type
 */
public record Settings(
        List<InetAddress> hosts,
        int port,
        Path privateKeyring,
        Path publicKeyring,
        @Nullable String keyTag,
        String driver,
        Path socket,
        Set<PosixFilePermission> socketPermissions,
        Set<Trace> traced) {
    static Settings savedIn(Parcel saved) {
        return new Settings(
                saved.list("hosts", InetAddress.class),
                (int) saved.number("port"),
                saved.get("private-keyring", Path.class),
                saved.get("public-keyring", Path.class),
                saved.find("key-tag", String.class),
                saved.text("driver"),
                saved.get("socket", Path.class),
                Set.copyOf(saved.list("socket-permissions", PosixFilePermission.class)),
                saved.list("traced", String.class).stream().map(Trace::valueOf).collect(Collectors.toSet()));
    }

    Parcel save(Set<Trace> tracedNow) {
        return new Parcel()
                .with("hosts", hosts)
                .with("port", port)
                .with("private-keyring", privateKeyring)
                .with("public-keyring", publicKeyring)
                .with("key-tag", keyTag)
                .with("driver", driver)
                .with("socket", socket)
                .with("socket-permissions", List.copyOf(socketPermissions))
                .with("traced", tracedNow.stream().map(Trace::name).toList());
    }
}

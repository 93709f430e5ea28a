package org.undercroft.tripe.daemon;

import java.net.InetAddress;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
        Set<Trace> traced) {}

package org.undercroft.tripe.core;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Writes network addresses as text. */
public final class Addresses {
    private static final Pattern ZERO_RUN = Pattern.compile("(?:^|:)0(?::0)+(?::|$)");

    private Addresses() {}

    /** The family, host and port, as in the admin protocol. */
    public static List<String> tokens(InetSocketAddress address) {
        String family = address.getAddress() instanceof Inet6Address ? "INET6" : "INET";
        return List.of(family, host(address.getAddress()), Integer.toString(address.getPort()));
    }

    /** Such as {@code 192.0.2.1:4070} or {@code [2001:db8::1]:4070}. */
    public static String endpoint(InetSocketAddress address) {
        String host = host(address.getAddress());
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    /** The numeric form, shortened as in RFC 5952. */
    public static String host(InetAddress address) {
        String[] parts = address.getHostAddress().split("%", 2);
        String full = parts[0];
        String shortened = ZERO_RUN.matcher(full)
                .results()
                .max(Comparator.comparingInt(run -> run.group().replace(":", "").length()))
                .map(run -> full.substring(0, run.start()) + "::" + full.substring(run.end()))
                .orElse(full);
        return parts.length == 1 ? shortened : shortened + "%" + parts[1];
    }
}

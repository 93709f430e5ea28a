package org.undercroft.socks.rules;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;
import org.undercroft.api.net.SocketSetting;

/** An option for the sockets on one side of the server. */
public record SocketOption(Side side, SocketSetting setting, Optional<String> onlyProtocol) {
    public static final int SOCKET = 1;
    public static final int IP = 0;
    public static final int TCP = 6;
    public static final int UDP = 17;
    public static final int IPV6 = 41;

    /** Toward clients, or toward targets. */
    public enum Side {
        INTERNAL,
        EXTERNAL
    }

    boolean suits(Side wanted, String protocol, InetAddress address) {
        return side == wanted
                && onlyProtocol.orElse(protocol).equals(protocol)
                && (setting.level() != IPV6 || address instanceof Inet6Address);
    }
}

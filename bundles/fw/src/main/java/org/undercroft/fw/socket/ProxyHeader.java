package org.undercroft.fw.socket;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.net.Connection;

/** The header of HAProxy's PROXY protocol, which tells a target whose connection it is getting. */
enum ProxyHeader {
    NONE,
    V1,
    V2;

    static final Setting<ProxyHeader> SETTING = new Setting<>(
            "socket.proxy-protocol",
            "[=] v1|v2|no",
            (_, in) -> in.choice("'v1', 'v2' or 'no'", Map.of("v1", V1, "v2", V2, "no", NONE)));

    private static final byte[] SIGNATURE = "\r\n\r\n\0\r\nQUIT\n".getBytes(US_ASCII);
    private static final byte VERSION_2_PROXY = 0x21;
    private static final byte UNSPECIFIED = 0x00;
    private static final byte TCP_OVER_IPV4 = 0x11;
    private static final byte TCP_OVER_IPV6 = 0x21;
    private static final int LONGEST_BINARY = 52;

    /** Like {@code connected}, but first sends the header for {@code client}. */
    Consumer<Connection> before(Consumer<Connection> connected, Connection client) {
        if (this == NONE) {
            return connected;
        }
        return target -> {
            target.send(this == V1 ? text(client.remote(), client.local()) : binary(client.remote(), client.local()));
            connected.accept(target);
        };
    }

    private static ByteBuffer text(InetSocketAddress from, InetSocketAddress to) {
        String line = isOverIp(from)
                ? (from.getAddress() instanceof Inet6Address ? "PROXY TCP6 " : "PROXY TCP4 ") + withoutScope(from) + " "
                        + withoutScope(to) + " " + from.getPort() + " " + to.getPort()
                : "PROXY UNKNOWN";
        return ByteBuffer.wrap((line + "\r\n").getBytes(US_ASCII));
    }

    private static ByteBuffer binary(InetSocketAddress from, InetSocketAddress to) {
        ByteBuffer header = ByteBuffer.allocate(LONGEST_BINARY).put(SIGNATURE).put(VERSION_2_PROXY);
        if (!isOverIp(from)) {
            return header.put(UNSPECIFIED).putShort((short) 0).flip();
        }
        byte[] source = from.getAddress().getAddress();
        return header.put(source.length == 4 ? TCP_OVER_IPV4 : TCP_OVER_IPV6)
                .putShort((short) (2 * (source.length + Short.BYTES)))
                .put(source)
                .put(to.getAddress().getAddress())
                .putShort((short) from.getPort())
                .putShort((short) to.getPort())
                .flip();
    }

    private static boolean isOverIp(InetSocketAddress client) {
        return client.getPort() != 0;
    }

    private static String withoutScope(InetSocketAddress address) {
        String text = address.getAddress().getHostAddress();
        int scope = text.indexOf('%');
        return scope < 0 ? text : text.substring(0, scope);
    }
}

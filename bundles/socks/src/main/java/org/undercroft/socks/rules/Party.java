package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import org.undercroft.support.Addresses;

/**
 * One end of a connection, as rules see it.
 *
 * @param socket unresolved only for a name that is left to an upstream proxy
 * @param name what the client called it, if it used a name, in the form that rules compare
 * @param high the first 64 bits of the address; an IPv4 one has zeros after it
 * @param low the last 64 bits of an IPv6 address
 */
public record Party(InetSocketAddress socket, Optional<String> name, long high, long low) {
    public static Party at(InetSocketAddress socket) {
        return socket.isUnresolved()
                ? new Party(socket, Optional.of(canonical(socket.getHostString())), 0, 0)
                : resolved(socket, Optional.empty());
    }

    /** This party, at one of the addresses of its name. */
    public Party foundAt(InetAddress address) {
        return resolved(new InetSocketAddress(address, port()), name);
    }

    public boolean isResolved() {
        return !socket.isUnresolved();
    }

    /** Only if {@link #isResolved}. */
    public InetAddress address() {
        return socket.getAddress();
    }

    public int port() {
        return socket.getPort();
    }

    /** Safe to print: the handshake lets through only letters, digits and a few marks in a name. */
    @Override
    public String toString() {
        return Addresses.show(socket) + (isResolved() && name.isPresent() ? " (" + name.get() + ")" : "");
    }

    /** Case and a final dot make no difference to DNS, so they must make none to a rule. */
    static String canonical(String name) {
        return (name.endsWith(".") ? name.substring(0, name.length() - 1) : name).toLowerCase(Locale.ROOT);
    }

    private static Party resolved(InetSocketAddress socket, Optional<String> name) {
        ByteBuffer bits = ByteBuffer.wrap(socket.getAddress().getAddress());
        return bits.remaining() == 4
                ? new Party(socket, name, (long) bits.getInt() << 32, 0)
                : new Party(socket, name, bits.getLong(), bits.getLong());
    }
}

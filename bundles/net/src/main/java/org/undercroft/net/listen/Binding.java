package org.undercroft.net.listen;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.undercroft.net.channel.Socket;
import org.undercroft.support.Addresses;
import org.undercroft.support.Printable;
import org.undercroft.support.SocketAddresses;

/** What a listener is bound to. Equal bindings can share a listener, one owner after another. */
public sealed interface Binding {
    InetSocketAddress address();

    /** Whether the system would refuse to bind both. */
    boolean overlaps(Binding other);

    /** An internet address. */
    record Internet(InetSocketAddress address, boolean udp, boolean bothFamilies) implements Binding {
        @Override
        public boolean overlaps(Binding other) {
            return other instanceof Internet that
                    && udp == that.udp
                    && address.getPort() == that.address.getPort()
                    && (address.equals(that.address) || covers(that) || that.covers(this));
        }

        private boolean covers(Internet other) {
            return address.getAddress().isAnyLocalAddress()
                    && (bothFamilies || SocketAddresses.familyOf(address) == SocketAddresses.familyOf(other.address));
        }

        /** With the port that the system chose, if it was asked to. */
        Internet at(InetSocketAddress bound) {
            return new Internet(bound, udp, bothFamilies);
        }

        @Override
        public String toString() {
            return (udp ? "UDP " : "") + Addresses.show(address);
        }
    }

    /** A Unix socket's file. */
    record Unix(Path path) implements Binding {
        @Override
        public InetSocketAddress address() {
            return Socket.NOWHERE;
        }

        @Override
        public boolean overlaps(Binding other) {
            return equals(other);
        }

        @Override
        public String toString() {
            return Printable.of(path.toString());
        }
    }
}

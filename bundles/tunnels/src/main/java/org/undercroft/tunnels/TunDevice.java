package org.undercroft.tunnels;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.undercroft.api.posix.Descriptor;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.tunnel.Link;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;

/** An open TUN device, which moves one bare IP packet with each read or write. */
final class TunDevice implements Tunnel {
    private static final long TUNSETIFF = 0x400454caL;
    private static final long TUNGETIFF = 0x800454d2L;
    private static final short IFF_TUN = 1;
    private static final short IFF_NO_PI = 0x1000;
    /** Few enough that one busy tunnel does not starve the others. */
    private static final int BATCH = 64;

    private final Posix posix;
    private final Descriptor device;
    private final String name;

    private TunDevice(Posix posix, Descriptor device, String name) {
        this.posix = posix;
        this.device = device;
        this.name = name;
    }

    /** Attaches {@code device} to a new interface, and closes it if that fails. */
    static TunDevice create(Posix posix, Descriptor device) throws IOException {
        try {
            InterfaceRequest request = new InterfaceRequest().withFlags((short) (IFF_TUN | IFF_NO_PI));
            return new TunDevice(posix, device, request.ask(device, TUNSETIFF).name());
        } catch (IOException e) {
            device.close();
            throw e;
        }
    }

    @Override
    public String interfaceName() {
        return name;
    }

    @Override
    public OptionalInt descriptor() {
        return OptionalInt.of(device.number());
    }

    @Override
    public void read(Packets into) throws IOException {
        while (into.count() < BATCH && into.room() >= Packets.MAX_LENGTH) {
            int length = device.read(into.bytes(), into.end(), Packets.MAX_LENGTH);
            if (length == 0) {
                return;
            }
            into.add(length);
        }
    }

    @Override
    public void write(Packets batch) throws IOException {
        for (int i = 0; i < batch.count(); i++) {
            try {
                device.write(batch.bytes(), batch.offset(i), batch.length(i));
            } catch (SystemCallException e) {
                // A link that is down refuses every packet, and any link refuses one that is not IP.
                if (e.errno() != Errno.EIO && e.errno() != Errno.EINVAL) {
                    throw e;
                }
            }
        }
    }

    @Override
    public Optional<Link> link() {
        // Asking each time follows an interface that has been renamed.
        return Optional.of(new NetlinkLink(posix, () -> new InterfaceRequest().ask(device, TUNGETIFF)));
    }

    @Override
    public void close() {
        device.close();
    }
}

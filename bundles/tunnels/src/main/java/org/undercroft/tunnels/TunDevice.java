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
import org.undercroft.tunnels.offload.Coalescer;
import org.undercroft.tunnels.offload.Frame;
import org.undercroft.tunnels.offload.Segmenter;

/** An open TUN device, which moves one {@link Frame} with each read or write. */
final class TunDevice implements Tunnel {
    private static final long TUNSETIFF = 0x400454caL;
    private static final long TUNGETIFF = 0x800454d2L;
    private static final long TUNSETOFFLOAD = 0x400454d0L;
    /** Checksums, and TCP segmentation for IPv4 and IPv6. */
    private static final long OFFLOADS = 0x1 | 0x2 | 0x4;

    private static final short IFF_VNET_HDR = 0x4000;
    private static final short IFF_TUN = 1;
    private static final short IFF_NO_PI = 0x1000;
    /** Few enough that one busy tunnel does not starve the others. */
    private static final int BATCH = 64;

    private final Posix posix;
    private final Descriptor device;
    private final String name;
    private final Frames frames;
    private final boolean offloading;

    private TunDevice(Posix posix, Descriptor device, String name, Frames frames, boolean offloading) {
        this.posix = posix;
        this.device = device;
        this.name = name;
        this.frames = frames;
        this.offloading = offloading;
    }

    /** Attaches {@code device} to a new interface, and closes it if that fails. */
    static TunDevice create(Posix posix, Descriptor device, Frames frames, boolean offload) throws IOException {
        try {
            InterfaceRequest request = new InterfaceRequest().withFlags((short) (IFF_TUN | IFF_NO_PI | IFF_VNET_HDR));
            String name = request.ask(device, TUNSETIFF).name();
            return new TunDevice(posix, device, name, frames, offload && acceptsOffloads(device));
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
        Frame frame = frames.borrow();
        try {
            // Once cut up, a frame is larger by the headers of its packets.
            for (int i = 0; i < BATCH && into.room() >= 2 * Packets.MAX_LENGTH; i++) {
                int size = device.read(frame.memory());
                if (size == 0) {
                    return;
                }
                Segmenter.split(frame, size, into);
            }
        } finally {
            frames.giveBack(frame);
        }
    }

    @Override
    public void write(Packets batch) throws IOException {
        Frame frame = frames.borrow();
        try {
            int first = 0;
            while (first < batch.count()) {
                int end = offloading ? Coalescer.endOfRun(batch, first) : first + 1;
                write(frame, Coalescer.join(batch, first, end, frame));
                first = end;
            }
        } finally {
            frames.giveBack(frame);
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

    private void write(Frame frame, int size) throws IOException {
        try {
            device.write(frame.memory(), size);
        } catch (SystemCallException e) {
            // A link that is down refuses every packet, and any link refuses one that is not IP.
            if (e.errno() != Errno.EIO && e.errno() != Errno.EINVAL) {
                throw e;
            }
        }
    }

    /** If not, each frame holds one finished packet. */
    private static boolean acceptsOffloads(Descriptor device) throws IOException {
        try {
            device.control(TUNSETOFFLOAD, OFFLOADS);
            return true;
        } catch (SystemCallException _) {
            return false;
        }
    }
}

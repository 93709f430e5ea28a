package org.undercroft.tunnels;

import java.io.IOException;
import java.util.OptionalInt;
import org.undercroft.api.posix.Descriptor;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;

/** A tunnel over a byte stream. */
final class SlipLine implements Tunnel {
    private final String name;
    private final Descriptor in;
    private final Descriptor out;
    private final Runnable release;
    private final SlipFraming framing = new SlipFraming();
    private final byte[] buffer = new byte[SlipFraming.MAX_FRAME];

    SlipLine(String name, Descriptor in, Descriptor out, Runnable release) {
        this.name = name;
        this.in = in;
        this.out = out;
        this.release = release;
    }

    @Override
    public String interfaceName() {
        return name;
    }

    @Override
    public OptionalInt descriptor() {
        return OptionalInt.of(in.number());
    }

    @Override
    public void read(Packets into) throws IOException {
        framing.decode(buffer, in.read(buffer, 0, Packets.MAX_LENGTH), into);
    }

    /** A full line cuts a frame short. The next frame starts with a delimiter, so only that one is lost. */
    @Override
    public void write(Packets batch) throws IOException {
        for (int i = 0; i < batch.count(); i++) {
            out.write(buffer, 0, SlipFraming.encode(batch.bytes(), batch.offset(i), batch.length(i), buffer));
        }
    }

    @Override
    public void close() {
        in.close();
        out.close();
        release.run();
    }
}

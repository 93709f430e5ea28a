package org.undercroft.tunnels;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.undercroft.api.posix.Descriptor;

/** A {@code struct ifreq}: an interface's name, and one value. */
final class InterfaceRequest {
    private static final int NAME_SIZE = 16;

    private final ByteBuffer bytes = ByteBuffer.allocate(40).order(ByteOrder.nativeOrder());

    InterfaceRequest withFlags(short flags) {
        bytes.putShort(NAME_SIZE, flags);
        return this;
    }

    /** Makes an {@code ioctl} request, whose answer replaces what this holds. */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated above, and is its whole array.
    InterfaceRequest ask(Descriptor descriptor, long request) throws IOException {
        descriptor.control(request, bytes.array());
        return this;
    }

    String name() {
        byte[] name = new byte[NAME_SIZE];
        bytes.get(0, name);
        return new String(name, UTF_8).split("\0", 2)[0];
    }

    int number() {
        return bytes.getInt(NAME_SIZE);
    }
}

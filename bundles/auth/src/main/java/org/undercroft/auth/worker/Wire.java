package org.undercroft.auth.worker;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The messages between the server and a worker. Each is a list of fields. */
final class Wire {
    private static final int MOST_FIELDS = 16;

    private Wire() {}

    /** Fails if a field has 64 KiB or more. */
    static void write(List<byte[]> fields, OutputStream out) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(1
                + fields.stream().mapToInt(field -> Short.BYTES + field.length).sum());
        try {
            message.put((byte) fields.size());
            for (byte[] field : fields) {
                if (field.length > Character.MAX_VALUE) {
                    throw new IOException("a message is too long");
                }
                message.putChar((char) field.length).put(field);
            }
            out.write(message.array());
            out.flush();
        } finally {
            Arrays.fill(message.array(), (byte) 0);
        }
    }

    static List<byte[]> read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        int count = in.readUnsignedByte();
        if (count > MOST_FIELDS) {
            throw new IOException("a message is malformed");
        }
        List<byte[]> fields = new ArrayList<>();
        while (fields.size() < count) {
            byte[] field = new byte[in.readChar()];
            in.readFully(field);
            fields.add(field);
        }
        return fields;
    }
}

package org.undercroft.catsign;

import java.io.IOException;
import java.io.OutputStream;
import org.undercroft.envelope.io.BulkOutputStream;

/** Sends a message both to what signs or verifies it and to a stream. */
final class Tee extends BulkOutputStream {
    /** The {@code update} of a signer or verifier, or the {@code write} of a stream. */
    @FunctionalInterface
    interface Branch {
        void accept(byte[] data, int offset, int length) throws IOException;
    }

    private final Branch branch;
    private final OutputStream out;

    Tee(Branch branch, OutputStream out) {
        this.branch = branch;
        this.out = out;
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        branch.accept(data, offset, length);
        out.write(data, offset, length);
    }
}

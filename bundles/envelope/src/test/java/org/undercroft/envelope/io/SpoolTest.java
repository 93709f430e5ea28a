package org.undercroft.envelope.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    @TempDir
    Path folder;

    @Test
    void whatOverflowsHasNoNameAndComesBackInOrder() throws IOException {
        byte[] data = new byte[3 << 20];
        new Random(1).nextBytes(data);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Spool spool = new Spool(folder)) {
            spool.write(data, 0, 100);
            spool.write(data, 100, data.length - 105);
            spool.write(data, data.length - 5, 5);
            assertThat(folder).isEmptyDirectory();
            spool.drainTo(out);
            spool.drainTo(out);
        }
        assertThat(Arrays.mismatch(out.toByteArray(), data)).isEqualTo(-1);
    }

    @Test
    void onlyOverflowNeedsTheFolder() throws IOException {
        try (Spool spool = new Spool(folder.resolve("missing"))) {
            spool.write(new byte[1 << 20]);
            assertThatThrownBy(() -> spool.write(0)).hasMessageContainingAll("missing", "TMPDIR", "no such file");
        }
    }
}

package org.undercroft.keyring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.key.KeyException;

class LookUpTest {
    private static final String RING = """
            0000000a:web AAAA 4000000000 0
            0000000b:web AAAA 4100000000 0
            0000000c:web:0000000a AAAA 1000 forever
            0000000d:old:stale AAAA 1000 forever
            0000000e:gone:lapsed AAAA 1000 2000
            """;

    @ParameterizedTest
    @CsvSource({"web, 11", "b, 11", "0000000B, 11", "0000000a, 12", "a, 10", "stale, 13"})
    void triesTagThenIdThenLatestOfType(String name, int id) throws IOException {
        assertThat(Samples.parse(RING).require(name).id()).isEqualTo(id);
    }

    @ParameterizedTest
    @CsvSource({"old, EXPIRED", "lapsed, EXPIRED", "0000000e, EXPIRED", "nobody, NOT_FOUND", "'', NOT_FOUND"})
    void explainsAnAbsence(String name, KeyException.Reason reason) {
        assertThatThrownBy(() -> Samples.parse(RING).require(name))
                .isInstanceOfSatisfying(
                        KeyException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }

    @Test
    void aRewriteDropsOnlyKeysPastBothTimes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("ring"), RING);

        Samples.KEYRINGS.update(file, _ -> {});

        assertThat(Files.readAllLines(file)).isEqualTo(RING.lines().limit(4).toList());
    }
}

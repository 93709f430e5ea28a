package org.undercroft.fw.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.fw.Rigged;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Program;

class FileTest extends Rigged {
    @Test
    void copiesALargeFile() throws Exception {
        byte[] data = new byte[3 << 20];
        new Random(1).nextBytes(data);
        Files.write(folder.resolve("in"), data);
        assertThat(rig.run("from file in, null to file null, out { create yes }"))
                .isTrue();
        assertThat(Files.mismatch(folder.resolve("in"), folder.resolve("out"))).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"'', new", "open truncate, new", "file.open = append, old text new", "create yes; open no, 'old text '"
    })
    void anExistingOutput(String options, String result) throws IOException {
        Files.writeString(folder.resolve("out"), "old text ");
        rig.load("from PORT to file null, out { " + options + " }");
        if (options.contains("no")) {
            assertThat(rig.ask("")).isEmpty();
            rig.awaitLog("out: file exists");
        } else {
            rig.ask("new");
        }
        Eventually.holds(result, () -> Files.readString(folder.resolve("out")).equals(result));
    }

    @Test
    void createsNothingUnaskedOrThroughADanglingLink() throws Exception {
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("out"));
        assertThat(rig.run("from file null to file null, out from file null to file null, link { create yes }"))
                .isFalse();
        assertThat(rig.log()).contains("out: no such file", "link: is a dangling link");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aMistakeEmptiesNoFile() throws IOException {
        Files.writeString(folder.resolve("precious"), "data");
        assertThatThrownBy(() -> rig.load("from file precious to SERVER")).hasMessageContaining("would be emptied");
        assertThatThrownBy(() -> rig.load("from file absent, precious to SERVER"))
                .hasMessageContaining("absent: no such");
        assertThat(folder.resolve("precious")).hasContent("data");
    }

    @Test
    void newFilesAndSocketsShareTheDefaultAttributes() throws Exception {
        needsRoot();
        rig.load("""
                fattr { mode = 0640; owner = 12; gid 34 }
                from unix:socket to SERVER
                from unix:other { socket.unix.fattr.mode u=rw,go=; user nobody } to SERVER
                from file null, out { create yes; file.fattr.group root } to file null""");
        assertThat(attributes("socket")).isEqualTo("640 12 34");
        assertThat(attributes("other")).isEqualTo("600 65534 34");
        assertThat(attributes("out")).isEqualTo("640 12 0");

        rig.load("from unix:socket { mode 0666 } to SERVER");
        assertThat(attributes("socket")).startsWith("666 ");
        assertThat(folder.resolve("other")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"u=rw,go=", "+x", "=w", "a+w,o-r", "g=u", "u+x,g+X", "a+X", "ug+s,+t", "o=u-w+x", "4711"})
    void modesMeanWhatTheyDoToChmod(String mode) {
        Program.of("sh", "-c", "umask 027; touch f; chmod -- \"$0\" f", mode)
                .in(folder)
                .succeeds();
        assertThat(attributes("f"))
                .startsWith(
                        Integer.toOctalString(FileMode.parse(mode).orElseThrow().apply(0666, 027)) + " ");
    }
}

package org.undercroft.bits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.command.Command;
import org.undercroft.commands.CommandTable;
import org.undercroft.host.Caller;
import org.undercroft.host.Signals;

class BitsCommandsTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int run(String line) {
        CommandTable table = new CommandTable("0");
        table.addProvider(new BitsCommands());
        Caller.Streams streams = new Caller.Streams(InputStream.nullInputStream(), out, err, false, false);
        Caller caller =
                new Caller(streams, Path.of("."), Path.of("/dev/fd"), Map.of(), _ -> Optional.empty(), new Signals());
        return table.run(List.of(line.split(" ", -1)), caller);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            load -w 32 -l 78563412        | 0x12345678
            load -dw24 000100FFFFFF       | 256 16777215
            store -w 16 -l 1 0x1234       | 01003412
            store -w 24 -- -2             | fffffe
            rol -w 24 0x800001 1          | 0x000003
            ror 1 1                       | 0x8000000000000000
            lsl -w 8 0b11 7               | 0x80
            lsr 0x8000000000000000 64     | 0x0000000000000000
            set -- 0x100000001 -1         | 0x00000001ffffffff
            high 0xfedcba9876543210       | 0xfedcba98
            low -d 0x1ffffffff            | 4294967295
            get -w 16 0x1234567890abcdef1 | 0xdef1
            get -d 010                    | 10
            not -d 0                      | 18446744073709551615
            and -w 8 12 10                | 0x08
            or -w 8 12 10                 | 0x0e
            xor -w 8 12 10                | 0x06
            add -d 18446744073709551615 2 | 1
            sub -dw 8 0 1                 | 255
            cmp 0x8000000000000000 1      | 1
            cmp -w 8 -- -128 128          | 0
            cmp 1 200                     | -1
            """)
    void results(String line, String expected) {
        assertThat(run("bits:" + line)).isZero();
        assertThat(out.toString(UTF_8)).isEqualTo(expected.replace(' ', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            not -w 12 1                | --width needs 8, 16, 24, 32 or 64, not '12'
            not -w 8 256               | 256 does not fit in 8 bits
            not -w 8 -- -129           | -129 does not fit in 8 bits
            add 18446744073709551616 0 | does not fit in 64 bits
            add 1.5 0                  | '1.5' is not a number
            store 1 0x                 | '0x' is not a number
            lsl -- 1 -1                | COUNT must be from 0
            rol 1 4294967297           | COUNT must be from 0
            load -w 16 abcdef          | HEX needs 4 hexadecimal digits
            load -w 16 0x12            | HEX needs 4 hexadecimal digits
            """)
    void mistakes(String line, String complaint) {
        assertThat(run("bits:" + line)).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(complaint);
        assertThat(out.size()).isZero();
    }

    @Test
    void everyExampleRuns() {
        assertThat(new BitsCommands().commands())
                .flatMap(Command::examples)
                .allSatisfy(example -> assertThat(run(example)).isZero());
    }
}

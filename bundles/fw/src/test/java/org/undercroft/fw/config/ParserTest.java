package org.undercroft.fw.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.CroftException;
import org.undercroft.api.net.Listener;
import org.undercroft.support.Addresses;
import org.undercroft.testkit.Needs;

class ParserTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "from 8080 to 127.0.0.1:80",
                "fw\u00a08080 -> 127.0.0.1:80;",
                "forward port 8080 127.0.0.1 80",
                "from socket.inet:8080 {} to socket :inet: 127.0.0.1:80 {}",
                "from inet port 8080 to socket 127 . 0 . 0 . 1 : 80",
                "# comment\nfrom 8080 # to nowhere:1\n\tto 127.0.0.1:80 #",
                "\"from\" 80\"80\" to \"127.0\"\\.0.1:8\\0",
                "source.addr 127.0.0.1 conn 3 from 8080 { addr = any; socket.conn = 256 } to 127.0.0.1:80",
            })
    void spellingsOfOneForward(String text) {
        assertThat(parse(text)).containsExactly("0.0.0.0:8080 256 127.0.0.1:80");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from 1 { addr 127.0.0.1 } to a:2",
                "from 1 { socket.inet.source.addr = 127.0.0.1; } to a:2",
                "from 1 { inet { source { addr localhost } } } to a:2",
                "socket.source.addr = 127.0.0.1; from 1 to a:2",
                "socket.inet { source.addr 127.0.0.1 } from 1 to a:2",
            })
    void spellingsOfAListeningAddress(String text) {
        assertThat(parse(text)).containsExactly("127.0.0.1:1 256 a:2");
    }

    @Test
    void localOptionsStayLocalAndGlobalOnesApplyToWhatFollows() {
        assertThat(parse("from 1 { conn infinite } to a:1 from 2 to a:2 conn 9 from 3 to a.example.:3"))
                .containsExactly(
                        "0.0.0.0:1 " + Listener.UNLIMITED + " a:1", "0.0.0.0:2 256 a:2", "0.0.0.0:3 9 a.example.:3");
    }

    @Test
    void portsMayBeServiceNames() {
        Needs.that(Files.exists(Path.of("/etc/services")), "/etc/services");
        assertThat(parse("from www to mailserv:smtp")).containsExactly("0.0.0.0:80 256 mailserv:25");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    from 1 to                             | 1:10: expected a target such as 127.0.0.1:80, found the end
                    from 1 to a                           | 1:12: expected the target's port, found the end
                    from 0 to a:1                         | 1:6: expected a port to listen on (1 to 65535
                    from 1 to a:65536                     | 1:13: expected the target's port (1 to 65535
                    from 1 to a:80#x                      | 1:13: expected the target's port (1 to 65535
                    from 127.0.0.1:80 to a:1              | 1:9: a source is a port alone
                    from 1 to 127.1:80                    | 1:11: expected an IPv4 address or a host name
                    from 1 to 010.0.0.1:80                | 1:11: expected an IPv4 address or a host name
                    from 1 to [::1]:80                    | 1:11: IPv6 addresses are not supported
                    from 1 to "a:1                        | 1:11: this quote is never closed
                    from 1 { conn 5 to a:1                | 1:17: 'to' is not a supported option
                    from 1 { conn 0 } to a:1              | 1:15: expected a number of connections
                    from 1 { conn one-shot } to a:1       | 1:15: 'one-shot' is not supported
                    from 1 { allow 10.0.0.0/8 } to a:1    | 1:10: 'allow' is not a supported option
                    from 1 { dest.addr 10.0.0.1 } to a:1  | 1:15: 'dest.addr' is not a supported option
                    from 1 to a:1 { addr 10.0.0.1 }       | 1:17: 'addr' is not a supported option
                    socket.inet.deny from 10.0.0.1        | 1:13: 'socket.inet.deny' is not a supported option
                    exec {}                               | 1:1: 'exec' is not a supported option
                    addr 127.0.0.1                        | 1:1: a global 'addr' could mean either end
                    from 1 to a:1 source.addr 127.0.0.1   | 1:15: a global option affects only the forwards after it
                    a.a.a.a.a.a.a.a.a.a                   | 1:17: an option's name has at most 8 parts
                    include other.conf                    | 1:1: 'include' is not supported
                    from unix:/tmp/s to a:1               | 1:6: 'unix' sources and targets are not supported
                    from file stdin, stdout to a:1        | 1:6: 'file' sources and targets are not supported
                    from 1 to exec [/usr/games/fortune]   | 1:11: 'exec' sources and targets are not supported
                    """)
    void refusesByNameAndPlace(String text, String message) {
        assertThatThrownBy(() -> parse(text)).hasMessageStartingWith("fw.conf:" + message);
    }

    @Test
    void countsLinesAndKeepsTheMessageOnOne() {
        assertThatThrownBy(() -> parse("# one\nfrom 1 to a:1\n  from \"x\ny\" to a:1"))
                .hasMessageStartingWith("fw.conf:3:8: ")
                .hasMessageEndingWith("found 'x\\x0ay'");
    }

    @Property(seed = "1", tries = 2000)
    void anyTextGivesUsableForwardsOrAPlacedError(@ForAll("tokens") List<String> tokens) {
        try {
            assertThat(parse(String.join(" ", tokens)))
                    .allMatch(forward -> forward.matches("0\\.0\\.0\\.0:80 \\d+ [\\w.-]+:80"));
        } catch (CroftException e) {
            assertThat(e).hasMessageMatching("fw\\.conf:\\d+:\\d+: .+");
        }
    }

    @Provide
    Arbitrary<List<String>> tokens() {
        return Arbitraries.of(
                        "from 80", "to a:80", "from", "->", "80", "a", "inet", "socket", "conn", "{", "}", ".", ":",
                        ";", "=", "\"", "\\", "#", "\n")
                .list()
                .ofMaxSize(8);
    }

    private static List<String> parse(String text) {
        return new Parser(SourceOptions.DEFAULTS)
                .read("fw.conf", text).statements().stream()
                        .map(s -> Addresses.show(s.source()) + " " + s.limit() + " " + Addresses.show(s.target()))
                        .toList();
    }
}

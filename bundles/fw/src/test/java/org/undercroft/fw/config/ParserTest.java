package org.undercroft.fw.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.CroftException;
import org.undercroft.api.net.Listener;
import org.undercroft.fw.Rigged;
import org.undercroft.testkit.Needs;

class ParserTest extends Rigged {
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
                "from 8080 to [::ffff:127.0.0.1]:80",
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    file a.txt                    | file:a.txt,a.txt
                    file ./a, null                | file:./a,null
                    file.a, :null:                | file:a,null
                    file . :name: 1.log, :file:/b | file:1.log,/b
                    file [/tmp / a.b], null.txt   | file:/tmp/a.b,null.txt
                    exec "a; b"                   | exec:a; b
                    exec.[/bin/echo a,b {}]       | exec:/bin/echo
                    exec "/bin/sh" [-sh]          | exec:/bin/sh
                    socket.unix:/run/a.sock       | unix:/run/a.sock
                    :unix: [/run/a]               | unix:/run/a
                    [::1]:80                      | [0:0:0:0:0:0:0:1]:80
                    udp:80                        | udp:80
                    udp.example.org:80            | udp.example.org:80
                    inet:file.example.org:80      | file.example.org:80
                    """)
    void spellingsOfTargets(String text, String name) {
        assertThat(parse("from 1 to " + text + " from 2 to a:1")).first().isEqualTo("0.0.0.0:1 256 " + name);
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
        assertThat(parse("from www to mailserv:smtp from udp ntp to a:ntp"))
                .containsExactly("0.0.0.0:80 256 mailserv:25", "udp:0.0.0.0:123 256 udp:a:123");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    from 1 to                             | 1:10: expected a target such as 127.0.0.1:80, found the end
                    from 1 to a                           | 1:12: expected the target's port
                    from 0 to a:1                         | 1:6: expected a port to listen on (1 to 65535
                    from 1 to a:65536                     | 1:13: expected the target's port (1 to 65535
                    from 1 to a:80#x                      | 1:13: expected the target's port (1 to 65535
                    from 127.0.0.1:80 to a:1              | 1:9: a source is a port alone
                    from 1 to 127.1:80                    | 1:11: expected an IPv4 address or a host name
                    from 1 to 010.0.0.1:80                | 1:11: expected an IPv4 address or a host name
                    from 1 to [::g]:80                    | 1:12: expected an IPv6 address
                    from 1 to "a:1                        | 1:11: this quote is never closed
                    from 1 { conn 5 to a:1                | 1:17: 'to' is not an option of inet sources
                    from 1 { conn 0 } to a:1              | 1:15: expected a number of connections
                    from 1 { allow 10.0.0.0/33 } to a:1   | 1:25: expected a mask, or a number of bits from 0 to 32
                    from 1 { dest.addr 10.0.0.1 } to a:1  | 1:10: 'dest.addr' is not an option of inet sources
                    from 1 to a:1 { conn 1 }              | 1:17: 'conn' is not an option of inet targets
                    from unix:s { allow ::1 } to a:1      | 1:15: 'allow' is not an option of unix sources
                    from udp 1 { listen 5 } to a:1        | 1:14: 'listen' is not an option of udp sources
                    from udp 1 { conn one-shot } to a:1   | 1:1: a source of datagrams cannot be one-shot
                    from udp 1 to exec date               | 1:15: cannot join udp to exec
                    from 1 to udp:a:1                     | 1:11: cannot join inet to udp
                    from :tcp: 1 to a:1                   | 1:7: expected one of exec, file, inet, udp, unix
                    addr 127.0.0.1                        | 1:1: 'addr' is ambiguous here
                    from 1 to a:1 source.addr 127.0.0.1   | 1:15: a global option affects only the forwards after it
                    frm 1 to a:1                          | 1:1: 'frm' is not 'from', 'include' or an option
                    from file stdin to a:1                | 1:1: 'fd', 'stdin' and 'stdout' mean nothing in a node
                    from file 2024.log to a:1             | 1:11: expected a descriptor's number (put 'name:'
                    from 1 to file a { open no }          | 1:1: 'open no' refuses a file that exists
                    fattr.mode u=q                        | 1:12: expected a mode
                    from 1 to exec /bin/date              | 1:16: expected a quoted shell command
                    from 1 to exec [a b                   | 1:20: expected an argument or ']', found the end
                    exec.user no-such-user                | 1:11: there is no user 'no-such-user'
                    rlimit.as 999999999999999g            | 1:11: expected an amount
                    from 1 to exec a {cpu 1 cpu.soft 2}   | 1:1: the soft rlimit.cpu is above the hard one
                    idle-timeout 1.5s                     | 1:14: expected a time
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

    @Test
    void includesShareOptionsAndNameTheirOwnLines() throws IOException {
        Files.writeString(folder.resolve("a.conf"), "\uFEFFconn 7\r\nfrom 1 to a:1");
        assertThat(parse("include a.conf from 2 to a:2")).containsExactly("0.0.0.0:1 7 a:1", "0.0.0.0:2 7 a:2");
        assertThatThrownBy(() -> parse("\ninclude b.conf")).hasMessageMatching("fw.conf:2:1: .*b.conf: no such file.*");
        Files.writeString(folder.resolve("b.conf"), "\n include b.conf");
        assertThatThrownBy(() -> parse("include b.conf")).hasMessageContaining("b.conf:2:2: includes are nested");
    }

    @Test
    void sizesAreLimited() throws IOException {
        Files.writeString(folder.resolve("empty"), "");
        assertThatThrownBy(() -> parse("include empty ".repeat(257))).hasMessageContaining("limit of 256 files");
        assertThatThrownBy(() -> parse("conn 1 ".repeat(10_001))).hasMessageContaining("limit of 10000 options");
        assertThatThrownBy(() -> parse("socket {".repeat(10_000))).hasMessageContaining("'socket.socket' is not");
    }

    @Test
    void anyTextGivesUsableForwardsOrAPlacedError() {
        List<String> tokens = List.of(
                ("from 80|to a:80|from|->|80|a|inet|socket|conn|{|}|.|:|;|=|\"|\\|#|\n|to exec|to file|[|]|/|,|env|"
                                + "rlimit|cpu|to unix|null|fattr.mode|udp")
                        .split("\\|", -1));
        Random random = new Random(1);
        for (int i = 0; i < 1500; i++) {
            String text = random.ints(random.nextInt(9), 0, tokens.size())
                    .mapToObj(tokens::get)
                    .collect(Collectors.joining(" ", i % 2 == 0 ? "from 80 " : "", ""));
            try {
                assertThat(parse(text)).allMatch(forward -> forward.matches("(?s).+ \\d+ .+:.*"));
            } catch (CroftException e) {
                assertThat(e).as(text).hasMessageMatching("fw\\.conf:\\d+:\\d+: .+");
            }
        }
    }

    private List<String> parse(String text) {
        return rig.parse(text).stream()
                .map(s -> s.source().name() + " " + s.terms().limit() + " "
                        + s.target().name())
                .toList();
    }
}

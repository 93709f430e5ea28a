package org.undercroft.connect.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.CroftException;
import org.undercroft.support.service.Ini;

class PeerDatabaseTest {
    @Test
    void substitutesFromTheSectionAskedAbout() {
        PeerDatabase peers = parse("""
                [@GLOBAL]
                ; a comment
                domain = example.org
                port = 4070
                host = $(name).$(domain)
                ifup = /usr/sbin/tripe-ifup
                [@ACTIVE]
                @inherit = @GLOBAL
                peer = inet $[$(host)] $(port)
                [@WATCH]
                @inherits = @GLOBAL
                every = 2m
                [Bob]
                @inherit = @ACTIVE, @WATCH
                domain = example.net
                nets = 10.1.0.0/16
                    10.2.0.0/255.255.0.0
                """);
        assertThat(peers.peers()).containsOnlyKeys("Bob");
        PeerRecord bob = peers.find("Bob").orElseThrow();
        assertThat(bob.endpoint()).contains(new Endpoint(Endpoint.Family.INET, "Bob.example.net", "4070"));
        assertThat(bob.checks().orElseThrow().every()).hasMinutes(2);
        assertThat(bob.values()).containsEntry("nets", "10.1.0.0/16 10.2.0.0/255.255.0.0");
        assertThat(bob.hooks()).isEmpty();
        assertThat(peers.doubts()).isEmpty();
    }

    @Test
    void aValueNeverAddsWordsToAHook() {
        PeerRecord peer = parse("[a b]\nx = '; rm $y\nifup = run --as=$(name) \"$(x) z\"")
                .find("a b")
                .orElseThrow();
        assertThat(peer.hooks().get(Hook.IFUP)).containsExactly("run", "--as=a b", "'; rm $y z");
    }

    @Test
    void looksUpAddressesWhenAsked() throws Exception {
        PeerRecord peer = parse("[a]\nladdr = 10.0.0.1/24\nraddr = $[a.test]\nnets = 10.1.2.3/16")
                .find("a")
                .orElseThrow();
        Addressing found = peer.addressing(
                new HostNames(_ -> List.of(InetAddress.ofLiteral("fd00::2"), InetAddress.ofLiteral("10.0.0.2"))));
        assertThat(found.local()).hasToString("[10.0.0.1/24]");
        assertThat(found.remote()).hasToString("[10.0.0.2/32, 10.1.0.0/16]");
    }

    @Test
    void doubtsAMisspeltKey() {
        assertThat(parse("[a]\nradr = 10.0.0.1").doubts())
                .anyMatch(doubt -> doubt.startsWith("peers.in:2: nothing uses 'radr'"))
                .anyMatch(doubt -> doubt.contains("all its packets will be dropped"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ':', quoteCharacter = '`', textBlock = """
            x = 1 : 1 : after a [SECTION]
            [a : 1 : [NAME]
            [a]|[a] : 2 : also on line 1
            [a]|x = 1|x = 2 : 3 : also on line 2
            [a]|peer : 2 : KEY = VALUE
            [a]|@inherit = b : 2 : no section [b]
            [a]|@inherit = b|[b]|@inherit = a : 1 : a -> b -> a
            [@p]|x = 1|[@q]|x = 2|[a]|@inherit = @p @q : 5 : lines 2 and 4
            [a]|x = $(y) : 2 : no value for $(y)
            [a]|x = $(y)|y = $(x) : 2 : x -> y -> x
            [a]|peer = host 70000 : 2 : HOST [PORT]
            [a]|auto = maybe : 2 : yes or no
            [a]|every = 0 : 2 : a time
            [a]|mtu = 9 : 2 : from 68
            [a]|raddr = 10.1 : 2 : numeric address
            [a]|ifname = sixteen-letters0 : 2 : at most 15
            [a]|ifup = say 'x : 2 : quotes
            [-a] : 1 : hyphen
            [$server]|prot = 1 : 2 : only port and key
            """)
    void namesTheBadLine(String text, int line, String complaint) {
        assertThatThrownBy(() -> parse(text.replace('|', '\n')))
                .isInstanceOf(CroftException.class)
                .hasMessageStartingWith("peers.in:" + line + ": ")
                .hasMessageContaining(complaint);
    }

    @Test
    void boundsSubstitution() {
        String doubling = IntStream.range(0, 30)
                .mapToObj(i -> "k%d = $(k%d)$(k%<d)\n".formatted(i, i + 1))
                .collect(Collectors.joining());
        assertThatThrownBy(() -> parse("[a]\n" + doubling + "k30 = x")).hasMessageContaining("longer than");
    }

    @Property(seed = "7", tries = 500)
    void anyFileIsReadOrRefusedWithALine(@ForAll("pieces") List<String> pieces) {
        try {
            assertThat(parse("[a]\n" + String.join("", pieces)).peers()).containsKey("a");
        } catch (CroftException e) {
            assertThat(e).hasMessageMatching("peers.in:[0-9]+: .*");
        }
    }

    @Provide
    Arbitrary<List<String>> pieces() {
        return Arbitraries.of(
                        "\n[b]",
                        "\n@inherit=",
                        "\npeer=",
                        "\nnets=",
                        "\nifup=",
                        "\nb=",
                        "\n ",
                        "a",
                        "b",
                        "$(b)",
                        "$[",
                        "]",
                        "/",
                        ",",
                        "'",
                        "\\",
                        "%",
                        "::1")
                .list()
                .ofMaxSize(10);
    }

    private static PeerDatabase parse(String text) {
        return PeerDatabase.of(Ini.parse("peers.in", text));
    }
}

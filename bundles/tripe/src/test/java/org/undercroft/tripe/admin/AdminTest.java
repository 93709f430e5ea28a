package org.undercroft.tripe.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.tripe.sim.Console;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Machine;

class AdminTest {
    private final Couple couple = Couple.of(10);
    private final Machine alice = couple.alice();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vErSiOn                           | INFO undercroft 1.2.3; OK
            SERVINFO                          | INFO implementation=undercroft version=1.2.3 daemon=nil; OK
            PORT inet                         | INFO 4070; OK
            PORT INET6                        | FAIL disabled-address-family INET6
            PORT IPX                          | FAIL unknown-address-family IPX
            TUNNELS                           | INFO fake; OK
            LIST                              | INFO bob; OK
            ADDR  "b"'o'\\b                   | INFO INET 192.0.2.2 4070; OK
            IFNAME bob                        | INFO fake0; OK
            RELOAD                            | OK
            'no such' command                 | FAIL unknown-command "no such"
            ADDR "bob                         | FAIL bad-syntax - "unfinished quoting"
            ADDR                              | FAIL bad-syntax ADDR PEER
            KILL -loud bob                    | FAIL bad-syntax KILL "[-quiet] PEER"
            KILL carol                        | FAIL unknown-peer carol
            ADD bob 192.0.2.9                 | FAIL peer-exists bob
            ADD carol 192.0.2.2               | FAIL peer-addr-exists INET 192.0.2.2 4070
            ADD carol 192.0.2.9               | FAIL peer-create-fail carol
            ADD tripe 192.0.2.9               | FAIL peer-create-fail tripe
            ADD -key bob b2 INET 192.0.2.9 domain | OK
            ADD -key bob -priv zed b2 192.0.2.9 | FAIL peer-create-fail b2
            ADD carol 192.0.2.9 65536         | FAIL invalid-port 65536
            ADD carol 192.0.2.9 nonsense      | FAIL unknown-port nonsense
            ADD carol IPX 192.0.2.9 1         | FAIL unknown-address-family IPX
            ADD carol INET                    | FAIL bad-addr-syntax "[FAMILY] HOST [PORT]"
            ADD carol ::1                     | FAIL disabled-address-family INET6
            ADD -tunnel ppp carol 192.0.2.9   | FAIL unknown-tunnel ppp
            ADD -keepalive 5w carol 192.0.2.9 | FAIL bad-time-spec 5w
            PING -timeout 999999999d bob      | FAIL bad-time-spec 999999999d
            ADD -background t -key bob b2 192.0.2.9 | BGDETACH t; BGOK t
            ADD -background t bob 192.0.2.9   | FAIL peer-exists bob
            CHECKCHAL AAAA                    | FAIL invalid-challenge
            TRACE +xq                         | FAIL bad-trace-option q
            WATCH z                           | FAIL bad-watch-option z
            BGCANCEL t                        | FAIL unknown-tag t
            DAEMON                            | FAIL daemon-error E1 "Operation not permitted"
            IFCONFIG -mtu 5 bob               | FAIL bad-mtu 5
            KXWAIT bob                        | OK
            """)
    void answers(String command, String expected) {
        couple.linked();
        assertThat(String.join("; ", alice.say(command))).isEqualTo(expected);
    }

    @Test
    void aCommandHasAtMost255Characters() {
        assertThat(alice.say("NOTIFY " + "x".repeat(248))).containsExactly("OK");
        assertThat(alice.say("NOTIFY " + "x".repeat(249))).containsExactly("FAIL line-too-long 255");
    }

    @Test
    void describesAPeer() {
        alice.add(couple.bob(), "-cork -knock me.alice -keepalive 2m -priv alice");
        assertThat(alice.say("PEERINFO bob"))
                .containsExactly(
                        "INFO tunnel=fake",
                        "INFO knock=me.alice",
                        "INFO key=bob current-key=00017db5:tripe:bob",
                        "INFO private-key=alice current-private-key=05899680:tripe:alice",
                        "INFO keepalive=120",
                        "INFO corked=t mobile=nil ephemeral=t",
                        "OK");
        assertThat(alice.say("EPING bob")).containsExactly("FAIL ping-send-failed");
        alice.say("SETIFNAME bob vpn-bob");
        assertThat(alice.log).endsWith("NOTE NEWIFNAME bob fake0 vpn-bob");
    }

    @Test
    void countsTraffic() {
        assertThat(couple.linked().carriesBothWays()).isTrue();
        assertThat(alice.say("STATS bob"))
                .contains(
                        "INFO start-time=2030-01-01T00:00:00Z",
                        "INFO ip-packets-in=1 ip-bytes-in=8",
                        "INFO ip-packets-out=1 ip-bytes-out=8",
                        "INFO rejected-packets=0");
    }

    @Test
    void configuresALinkOnlyIfEveryAddressIsGood() {
        couple.linked();
        for (String bad : List.of("-route 10.0.0.1/8", "-address 10.1/8", "-address ::1/129", "-route example.org")) {
            assertThat(alice.say("IFCONFIG -address 10.0.0.1 " + bad + " bob").getFirst())
                    .startsWith("FAIL bad-addr-syntax");
        }
        alice.say("IFCONFIG -address 10.0.0.1 -mtu 1300 bob");
        alice.say("IFCONFIG -route fd00::/8 -route 0.0.0.0/0 bob");
        assertThat(alice.tunnel.settings).containsExactly("address 10.0.0.1/32", "route fd00::/8", "route 0.0.0.0/0");
        assertThat(alice.tunnel.mtu()).isEqualTo(1300);
    }

    @Test
    void backgroundJobsAreListedAndCancelled() {
        alice.add(couple.bob(), "");
        assertThat(alice.say("PING -background one bob")).containsExactly("BGDETACH one");
        assertThat(alice.say("PING -background one bob")).containsExactly("FAIL tag-exists one");
        alice.say("PING -background two bob");
        alice.say("PING -background three -timeout 1h bob");
        assertThat(alice.connect().say("JOBS")).containsExactly("OK");
        assertThat(alice.await("BGCANCEL one")).containsExactly("OK", "BGINFO two ping-timeout", "BGOK two");
        assertThat(alice.say("JOBS")).containsExactly("INFO three", "OK");
        assertThat(alice.say("KILL bob")).containsExactly("BGINFO three ping-peer-died", "BGOK three", "OK");
    }

    @Test
    void broadcastsReachOnlyThoseWhoWatch() {
        Console watcher = alice.connect();
        watcher.say("WATCH A-t");
        assertThat(watcher.say("WATCH"))
                .containsExactly("INFO t- trace messages", "INFO n+ notifications", "INFO w+ warnings", "OK");
        assertThat(alice.say("NOTIFY 'two words' '' a\\\"b")).containsExactly("OK");
        alice.say("WARN -x");
        assertThat(watcher.heard()).containsExactly("NOTE USER \"two words\" \"\" \"a\\\"b\"", "WARN USER -x");
    }

    @Test
    void aChallengeIsGoodOnce() {
        String token = alice.say("GETCHAL").getFirst().substring("INFO ".length());
        assertThat(couple.bob().say("CHECKCHAL " + token)).containsExactly("FAIL invalid-challenge");
        assertThat(alice.say("CHECKCHAL " + token)).containsExactly("OK");
        assertThat(alice.say("CHECKCHAL " + token)).containsExactly("FAIL invalid-challenge");
        assertThat(alice.say("CHECKCHAL !").getFirst()).startsWith("FAIL bad-base64 ");
    }

    @Property(seed = "4", tries = 20)
    void noJumbleOfWordsBreaksTheServer(@ForAll long seed) {
        Machine server = Couple.of(seed).linked().alice();
        List<String> verbs = server.say("HELP").stream()
                .filter(line -> line.startsWith("INFO"))
                .map(line -> line.split(" ", 3)[1])
                .filter(verb -> !verb.equals("ADD"))
                .toList();
        List<String> words = List.of(
                "bob", "-background", "-timeout", "-quiet", "-version", "-mtu", "--", "''", "1", "J1", "A", "::", "\\");
        Random random = new Random(seed);
        for (int i = 0; i < 200; i++) {
            String line = verbs.get(random.nextInt(verbs.size())) + " "
                    + random.ints(random.nextInt(5), 0, words.size())
                            .mapToObj(words::get)
                            .collect(Collectors.joining(" "));
            assertThat(server.connect().say(line)).as(line).doesNotContain("FAIL internal-error");
        }
    }
}

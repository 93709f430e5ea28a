package org.undercroft.socks.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.socks.TableServices;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.protocol.Request;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.Route;

/** What rules mean, from their text to a decision. Names come from a table, and nothing is connected to. */
class PlannerTest {
    private static final String PASS_THE_REST = "\nsocks pass { from: 0/0 to: 0/0 }";

    private final TableServices table = new TableServices();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0/0                         | 127.0.0.1 ::1 shop.test                   |
                    0.0.0.0/0                   | 127.0.0.1 ::ffff:127.0.0.1 shop.test      | ::1
                    ::/0                        | ::1                                       | 127.0.0.1 ::ffff:127.0.0.1
                    127.30.5.7/20               | 127.30.0.0 127.30.15.255                  | 127.30.16.0 127.29.255.255
                    127.0.0.4/255.255.255.254   | 127.0.0.5 shop.test                       | 127.0.0.6 www.shop.test
                    2001:db8:40::/44            | 2001:db8:4f::1                            | 2001:db8:50::1
                    Shop.Test                   | shop.test SHOP.test. alias.test 127.0.0.5 | www.shop.test
                    .shop.test                  | shop.test WWW.shop.test. 127.0.0.6        | evilshop.test 127.0.0.7
                    0/0 command: bind connect   | 127.0.0.1                                 |
                    0/0 command: bind udpreply  |                                           | 127.0.0.1
                    0/0 protocol: tcp udp       | 127.0.0.1                                 |
                    lo                          | 127.0.0.1                                 | 127.0.0.2
                    ::1/127                     | ::1                                       | ::2
                    0/0 proxyprotocol: socks_v4 |                                           | 127.0.0.1
                    0/0 protocol: udp           |                                           | 127.0.0.1
                    """)
    void aRuleCoversTheseTargetsAndNotThose(String to, String covered, String others) {
        String pass = "socks pass { from: 0/0 to: " + to + " }";
        String block = "socks block { from: 0/0 to: " + to + " }" + PASS_THE_REST;
        for (String target : words(covered)) {
            assertThat(admit(pass, target, 80)).as(target).isInstanceOf(Admission.Granted.class);
            assertThat(admit(block, target, 80)).as(target).isInstanceOf(Admission.Blocked.class);
        }
        for (String target : words(others)) {
            assertThat(admit(pass, target, 80)).as(target).isInstanceOf(Admission.Blocked.class);
            assertThat(admit(block, target, 80)).as(target).isInstanceOf(Admission.Granted.class);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "= 80, 80",
        "=80, 80",
        "eq 80, 80",
        "!= 80, 79 81",
        "neq 80, 79 81",
        "ne 80, 79 81",
        "< 80, 79",
        "lt 80, 79",
        "<=80, 79 80",
        "le 80, 79 80",
        "> 80, 81",
        "gt 80, 81",
        ">= 80, 80 81",
        "ge 80, 80 81",
        "80-81, 80 81",
        "1 - 80, 79 80"
    })
    void portConditions(String condition, String passing) {
        String rule = "pass { from: 0/0 to: 0/0 port " + condition + " }";
        assertThat(Stream.of("79", "80", "81")
                        .filter(port -> admit(rule, "127.0.0.1", Integer.parseInt(port)) instanceof Admission.Granted))
                .containsExactlyElementsOf(words(passing));
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.6/32, true",
        "127.0.0.7/32, false",
        "0/0 port < 1024, false",
        ".shop.test, true",
        "shop.test, false"
    })
    void theClientMustMatchToo(String from, boolean granted) {
        Admission admission = admit("pass { from: " + from + " to: 0/0 }", "127.0.0.1", 80);
        assertThat(admission instanceof Admission.Granted).isEqualTo(granted);
    }

    @Test
    void aNameIsResolvedOnceAndOnlyItsPassingAddressesAreGranted() {
        String rules = "deny { from: 0/0 to: 127.0.0.0/24 }\npass { from: 0/0 to: both.test }";
        Admission.Granted granted = (Admission.Granted) admit(rules, "both.test", 80);
        assertThat(granted.ways())
                .extracting(way -> way.target().getAddress())
                .containsExactly(InetAddress.ofLiteral("127.0.1.5"), InetAddress.ofLiteral("::1"));
        assertThat(table.lookups).containsExactly("both.test");
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0, NOT_ALLOWED",
        "::, NOT_ALLOWED",
        "::ffff:0.0.0.0, NOT_ALLOWED",
        "zero.test, NOT_ALLOWED",
        "missing.test, HOST_UNREACHABLE"
    })
    void someTargetsPassNoRule(String target, Reply reply) {
        assertThat(((Admission.Impossible) admit(PASS_THE_REST, target, 80)).reply())
                .isEqualTo(reply);
    }

    @Property(seed = "1", tries = 300)
    void flippingABitLeavesASubnetOnlyUnderItsMask(
            @ForAll int base, @ForAll @IntRange(max = 32) int bits, @ForAll @IntRange(max = 31) int flipped)
            throws IOException {
        String rule = "pass { from: 0/0 to: %s/%d }".formatted(ipv4(base).getHostAddress(), bits);
        InetAddress target = ipv4(base ^ (Integer.MIN_VALUE >>> flipped));
        assertThat(admit(rule, target.getHostAddress(), 80) instanceof Admission.Granted)
                .isEqualTo(flipped >= bits && !target.isAnyLocalAddress());
    }

    @Test
    void onlyARuleThatIsReachedAndNeedsALookupLeavesTheEventLoop() {
        Planner planner = planner("pass { from: 0/0 to: 127.0.0.0/24 }\npass { from: 0/0 to: .shop.test }");
        assertThat(Inquiry.atOnce(inquiry -> planner.to(target("127.0.0.1", 80), inquiry)))
                .isPresent();
        assertThat(Inquiry.atOnce(inquiry -> planner.to(target("127.0.1.1", 80), inquiry)))
                .isEmpty();
    }

    @Test
    void aNameThatOnlyAProxyCanResolveMeetsEveryBlockOnAddresses() {
        String route = "\nroute { from: 0/0 to: 0/0 via: 127.0.0.1 proxyprotocol: socks_v5 }";
        String block = "block { from: 0/0 to: 10.0.0.0/8 }" + PASS_THE_REST + route;
        assertThat(admit(block, "far.test", 80)).isInstanceOf(Admission.Blocked.class);
        assertThat(firstWay("pass { from: 0/0 to: .test }\n" + block, "far.test")
                        .target()
                        .isUnresolved())
                .isTrue();
        assertThat(firstWay(block, "shop.test").target()).isEqualTo(target("127.0.0.5", 80));
    }

    @Test
    void routesAreTriedInDantesOrder() {
        String route = "\nroute { from: 0/0 to: 0/0 via: 127.0.0.1 proxyprotocol: %s }";
        String rules = PASS_THE_REST + route.formatted("http") + route.formatted("socks_v5")
                + route.formatted("socks_v4") + "\nroute { from: 0/0 to: 127.0.0.2/32 via: direct }";
        assertThat(((Admission.Granted) admit(rules, "127.0.0.3", 80)).ways())
                .extracting(way -> way.route().orElseThrow().protocol())
                .containsExactly(Route.Protocol.SOCKS_V4, Route.Protocol.SOCKS_V5, Route.Protocol.HTTP);
        assertThat(firstWay(rules, "127.0.0.2").firstHop()).isEqualTo(target("127.0.0.2", 80));
    }

    @ParameterizedTest
    @CsvSource({
        "srchost: nodnsunknown, '', 6 7",
        "srchost: nodnsmismatch, '', 5 6",
        "srchost: nodnsmismatch nodnsunknown, '', 6",
        "libwrap.hosts_access: yes, '',",
        "'', libwrap: deny,",
        "'', libwrap: spawn echo {}, 5 6 7"
    })
    void hostsAreScreened(String setting, String keyword, String admitted) {
        Judge judge = planner(setting + "\nclient pass { from: 0/0 to: 0/0 " + keyword + " }")
                .judge();
        assertThat(Stream.of("5", "6", "7").filter(last -> {
                    Party host = Party.at(target("127.0.0." + last, 40000));
                    Credentials credentials = judge.credentials(host.socket(), host.socket());
                    return judge.client(host, host, credentials, Inquiry.patient(table))
                            .passes();
                }))
                .containsExactlyElementsOf(words(admitted));
    }

    private Admission.Way firstWay(String rules, String host) {
        return ((Admission.Granted) admit(rules, host, 80)).ways().getFirst();
    }

    private Admission admit(String rules, String host, int port) {
        return planner(rules).to(target(host, port), Inquiry.patient(table));
    }

    private Planner planner(String rules) {
        String settings = "internal: 127.0.0.1\nexternal: 127.0.0.1\nexternal: ::1\nsocksmethod: none\n";
        Judge judge = new Judge(Configuration.parse(Path.of("test"), settings + rules, table), table);
        InetSocketAddress client = target("127.0.0.6", 40000);
        Credentials credentials = judge.credentials(client, client);
        return new Planner(
                judge,
                Operation.CONNECT,
                Party.at(client),
                5,
                credentials,
                judge.configuration().terms());
    }

    private static InetSocketAddress target(String host, int port) {
        return Request.addressOf(host, port).orElseThrow();
    }

    private static InetAddress ipv4(int word) throws IOException {
        return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(word).array());
    }

    private static List<String> words(String text) {
        return text == null ? List.of() : List.of(text.split(" ", -1));
    }
}

package org.undercroft.socks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.net.Names;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.rules.Hosts;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.RememberedNames;
import org.undercroft.support.Addresses;

/** What rules mean, from their text to a decision. Names come from a table, and nothing is connected to. */
class AdmissionTest {
    private static final String PASS_THE_REST = "\nsocks pass { from: 0/0 to: 0/0 }";
    private static final Map<String, List<String>> DNS = Map.of(
            "shop.test", List.of("127.0.0.5"),
            "alias.test", List.of("127.0.0.5"),
            "www.shop.test", List.of("127.0.0.6"),
            "evilshop.test", List.of("127.0.0.7"),
            "both.test", List.of("127.0.0.5", "127.0.1.5", "::1"),
            "zero.test", List.of("0.0.0.0"));

    private final List<String> lookups = new ArrayList<>();
    private final Names table = new Names() {
        @Override
        public List<InetAddress> addressesOf(String host) {
            lookups.add(host);
            return DNS.getOrDefault(host.replaceAll("\\.$", ""), List.of()).stream()
                    .map(InetAddress::ofLiteral)
                    .toList();
        }

        @Override
        public Optional<String> nameOf(InetAddress address) {
            return Optional.of("www.shop.test")
                    .filter(_ -> address.getHostAddress().equals("127.0.0.6"));
        }
    };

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
        assertThat(granted.passed())
                .extracting(verdict -> verdict.to().address())
                .containsExactly(InetAddress.ofLiteral("127.0.1.5"), InetAddress.ofLiteral("::1"));
        assertThat(lookups).containsExactly("both.test");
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

    @Property(seed = "1")
    void flippingABitLeavesASubnetOnlyUnderItsMask(
            @ForAll int base, @ForAll @IntRange(max = 32) int bits, @ForAll @IntRange(max = 31) int flipped)
            throws IOException {
        Party party = new Party(ipv4(base ^ (Integer.MIN_VALUE >>> flipped)), 80, Optional.empty());
        assertThat(new Hosts.Subnet(ipv4(base), bits).include(party, table)).isEqualTo(flipped >= bits);
    }

    private Admission admit(String rules, String host, int port) {
        Configuration configuration =
                Configuration.parse("test", "internal: 127.0.0.1\nexternal: 127.0.0.1\nexternal: ::1\n" + rules);
        InetSocketAddress target = Addresses.literal(host)
                .map(address -> new InetSocketAddress(address, port))
                .orElseGet(() -> InetSocketAddress.createUnresolved(host, port));
        Party client = new Party(InetAddress.ofLiteral("127.0.0.6"), 40000, Optional.empty());
        return Admission.of(configuration, client, target, new RememberedNames(table));
    }

    private static InetAddress ipv4(int word) throws IOException {
        return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(word).array());
    }

    private static List<String> words(String text) {
        return text == null ? List.of() : List.of(text.split(" ", -1));
    }
}

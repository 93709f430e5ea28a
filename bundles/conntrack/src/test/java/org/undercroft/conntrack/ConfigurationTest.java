package org.undercroft.conntrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.support.service.Ini;
import org.undercroft.support.service.Subnet;

class ConfigurationTest {
    private static final List<String> LINES = List.of(
            "anywhere = 0/0",
            "Site = 10.0.0.0/8 fd00::/16 # both families",
            "floor = 10.1.0.9/255.255.0.0",
            "down/lab = 10.1.2.128/25",
            "wired = 172.16.0.1 172.16.0.0/12");

    @Property(seed = "7", tries = 50)
    void theMostSpecificLineWinsWhateverTheOrder(@ForAll long seed) {
        List<String> lines = new ArrayList<>(LINES);
        Collections.shuffle(lines, new Random(seed));
        Group group = parse("[g]\n" + String.join("\n", lines)).groups().getFirst();
        assertThat(choice(group, "192.0.2.1")).contains("anywhere");
        assertThat(choice(group, "2001:db8::1")).contains("anywhere");
        assertThat(choice(group, "10.2.0.1")).contains("Site");
        assertThat(choice(group, "fd00:1::1")).contains("Site");
        assertThat(choice(group, "10.1.2.127")).contains("floor");
        assertThat(choice(group, "10.1.2.128")).isEmpty();
        Routes twoWires = remote -> Optional.of(
                InetAddress.ofLiteral(remote.getHostAddress().equals("172.16.0.1") ? "172.16.0.2" : "10.1.2.128"));
        assertThat(group.choose(twoWires).peer()).contains("wired");
        assertThat(group.choose(_ -> Optional.empty()).peer()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[DEFAULT]\n"})
    void settingsComeFirst(String heading) {
        Configuration read = parse(heading + "test-addr = 192.0.2.9\nmonitors = nm, icd\n[g]\n");
        assertThat(read.testAddresses())
                .containsExactly(InetAddress.ofLiteral("192.0.2.9"), InetAddress.ofLiteral("2001::1"));
        assertThat(read.monitors()).containsExactly("icd", "nm", "timer");
        assertThat(read.groups()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            a = 0/0 ! 1 ! before the first [GROUP]
            test-addr = example.org ! 1 ! numeric address
            test-addr = 10.0.0.1 10.0.0.2 ! 1 ! only one IPv4
            [g]|a = ! 2 ! no value
            [g]|a = 10.0.0.0 ! 2 ! no mask
            [g]|a = 10.0.0.0/33 ! 2 ! bad mask
            [g]|a = 10.0.0.0/255.0.255.0 ! 2 ! bad mask
            [g]|a = fd00::/255.0.0.0 ! 2 ! bad mask
            [g]|a = 10.0.0.1 fd00::/8 ! 2 ! different families
            [g]|a = 0/0|[h]|a = 0/0 ! 4 ! only one group
            """)
    void namesTheBadLine(String text, int line, String complaint) {
        assertThatThrownBy(() -> parse(text.replace('|', '\n')))
                .hasMessageStartingWith("conf:" + line + ": ")
                .hasMessageContaining(complaint);
    }

    private static Optional<String> choice(Group group, String ours) {
        InetAddress source = InetAddress.ofLiteral(ours);
        return group.choose(remote -> Subnet.sameFamily(remote, source) ? Optional.of(source) : Optional.empty())
                .peer();
    }

    private static Configuration parse(String text) {
        return Configuration.of(Ini.parse("conf", text));
    }
}

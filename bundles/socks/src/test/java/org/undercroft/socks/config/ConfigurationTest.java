package org.undercroft.socks.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.CroftException;
import org.undercroft.support.Addresses;
import org.undercroft.testkit.Loopback;
import org.undercroft.testkit.Needs;

class ConfigurationTest {
    private static final String SETTINGS = "internal: 127.0.0.1\nexternal: 127.0.0.1\nsocksmethod: none\n";
    private static final String EVERYTHING = """
            logoutput : stderr # and nowhere else
            internal:\t127.0.0.1 port=1081
            internal: ::1
            external:\u00a0127.0.0.2
            method: none #username
            clientmethod: none
            timeout.negotiate: 5
            timeout.connect: 0
            client pass
            {
                from:127.0.0.0/8 port 1-65535 to:::/0 clientmethod: none
            }
            socks block { log: connect error from: 0/0 to: .example.org port >= 1024 command: connect}
            pass { from: 0/0 to: 0/0 protocol: tcp
                   method: none }""";

    @Test
    void readsEverySetting() {
        Configuration read = Configuration.parse("f", EVERYTHING);
        assertThat(read.internal().keySet().stream().map(Addresses::show))
                .containsExactly("127.0.0.1:1081", "[0:0:0:0:0:0:0:1]:1080");
        assertThat(read.external()).hasToString("[/127.0.0.2]");
        assertThat(read.anonymous()).isTrue();
        assertThat(read.logging()).isTrue();
        assertThat(read.negotiateTimeout()).hasSeconds(5);
        assertThat(read.connectTimeout()).isZero();
        assertThat(read.clientRules().needNames()).isFalse();
        assertThat(read.connectRules().needNames()).isTrue();
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void defaultsAreDantes() {
        Configuration read = Configuration.parse("f", "internal: 127.0.0.1\nexternal: lo");
        assertThat(read.external()).contains(Loopback.ADDRESS);
        assertThat(read.anonymous()).isFalse();
        assertThat(read.logging()).isFalse();
        assertThat(List.of(read.negotiateTimeout(), read.connectTimeout())).containsOnly(Duration.ofSeconds(30));
        assertThat(read.warnings()).singleElement().asString().startsWith("f:2: every request will be blocked");
    }

    @Test
    void warnsOfAPassForWhatIsNotServed() {
        assertThat(Configuration.parse("f", SETTINGS + "pass { from: 0/0 to: 0/0 command: bind connect }")
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("f:4: only CONNECT is served");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    socksmethod: username none                    | 'socksmethod: username' is not supported
                    clientmethod: rfc931                          | 'clientmethod: rfc931' is not supported
                    logoutput: stderr syslog                      | 'logoutput: syslog' is not supported
                    user.unprivileged: nobody                     | 'user.unprivileged' is not a supported setting
                    timeout.connect: soon                         | expected a number of seconds
                    external:                                     | expected an address or an interface
                    internal: 127.0.0.1 port = 0                  | cannot listen on port 0
                    route { from: 0/0 }                           | 'route' is not supported
                    socks allow { }                               | expected 'pass' or 'block', found 'allow'
                    pass { from: 0/0 }                            | this rule needs both 'from:' and 'to:'
                    pass { from: 0/0 to: 0/0                      | expected a keyword such as 'from:', or the '}'
                    pass { from: 0/0 to: 0/0 to: 0/0 }            | a rule has one 'to:'
                    pass { from: 0/0 to: 0/0 user: alice }        | 'user' is not supported in a rule
                    pass { from: 0/0 to: 0/0 method: pam }        | 'method: pam' is not supported
                    pass { from: 0/0 to: 0/0 log: data }          | 'log: data' is not supported
                    client pass { command: connect }              | 'command' belongs in a socks rule
                    block { from: 0/0 to: lo }                    | interface names such as 'lo' are not supported
                    block { from: 0/0 to: 10.0.0.1 }              | '10.0.0.1' needs a mask
                    block { from: 0/0 to: 10.0.0/8 }              | '10.0.0' is not an IP address
                    block { from: 0/0 to: 10.0.0.256 }            | expected an address and mask
                    block { from: 0/0 to: *.example.org }         | expected an address and mask
                    block { from: 0/0 to: 10.0.0.0/33 }           | expected a mask of 0 to 32 bits
                    block { from: 0/0 to: 10.0.0.0/255.0.255.0 }  | expected a mask of 0 to 32 bits
                    block { from: 0/0 to: ::ffff:10.0.0.0/104 }   | IPv4-mapped addresses are judged as IPv4
                    block { from: 0/0 to: 0/0 port 80 }           | write one port as 'port = 80'
                    block { from: 0/0 to: 0/0 port 90-80 }        | the range 90 - 80 is backwards
                    block { from: 0/0 to: 0/0 port = 65536 }      | expected a port
                    pass { from: 0/0 to: 0/0 } logoutput: stderr  | 'logoutput' must come before the first rule
                    """)
    void refusesByNameAndLine(String fourthLine, String message) {
        assertThatThrownBy(() -> Configuration.parse("f", SETTINGS + fourthLine + "\n"))
                .hasMessageStartingWith("f:4: " + message);
    }

    @ParameterizedTest
    @CsvSource({
        "external: 127.0.0.1, f:1: no address to listen on",
        "internal: 127.0.0.1, f:1: no address to connect from",
        "external: 0.0.0.0, f:1: 'external' cannot be the wildcard address",
        "external: tun77, f:1: 'tun77' is neither an IP address nor an interface"
    })
    void needsBothAddresses(String text, String message) {
        assertThatThrownBy(() -> Configuration.parse("f", text)).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"minimal-no-auth", "odd-spacing", "port-forms", "destination-allow-list"})
    void readsRealFilesOnceTheirUserAndDebugLinesAreGone(String name) throws IOException {
        Path sample = Needs.shared("samples/sockd/v14-" + name + ".conf");
        assertThatThrownBy(() -> Configuration.read(sample)).hasMessageContaining("is not a supported setting");
        String text = Files.readString(sample).replaceAll("(?m)^(user\\.|debug).*", "");
        assertThat(Configuration.parse(name, text).warnings()).isEmpty();
    }

    @Property(seed = "1", tries = 2000)
    void aDamagedFileIsReadOrRefusedWithALine(
            @ForAll @IntRange(max = 9999) int where,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll @IntRange(max = 127) int inserted) {
        int start = where % (EVERYTHING.length() - cut);
        String damaged = EVERYTHING.substring(0, start) + (char) inserted + EVERYTHING.substring(start + cut);
        try {
            assertThat(Configuration.parse("f", damaged).internal()).isNotEmpty();
        } catch (CroftException e) {
            assertThat(e).hasMessageMatching("f:\\d+: .+");
        }
    }
}

package org.undercroft.it.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** Every method through one {@code croft sockd} that has given up root, and then what differs in a node. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class AuthenticationTest {
    private static final int USERNAME = 1081;
    private static final int HTPASSWD = 1082;
    private static final int PAM = 1083;
    private static final int PAM_ADDRESS = 1084;
    private static final int IDENT = 1085;
    private static final int KERBEROS = 1086;
    private static final int KERBEROS_LAX = 1087;
    private static final int KERBEROS_OTHER = 1088;
    private static final int OPEN = 1089;
    private static final int NODE = 1099;

    private static final String USERS = """
            user.privileged: root
            user.unprivileged: server
            user.libwrap: wrapper
            """;

    private static final String RULES = """
            libwrap.hosts_access: yes
            clientmethod: none pam.address
            socksmethod: gssapi username htpasswd pam.username rfc931 none

            client pass { from: 0/0 to: 0/0 port = 1081  socksmethod: username }
            client pass { from: 0/0 to: 0/0 port = 1082  socksmethod: htpasswd }
            client pass { from: 0/0 to: 0/0 port = 1083  socksmethod: pam.username }
            client pass { from: 0/0 to: 0/0 port = 1084  socksmethod: none
                clientmethod: pam.address
                pam.servicename: by-address }
            client pass { from: 0/0 to: 0/0 port = 1085  socksmethod: rfc931 }
            client pass { from: 0/0 to: 0/0 port = 1086  socksmethod: gssapi }
            client pass { from: 0/0 to: 0/0 port = 1087  socksmethod: gssapi
                gssapi.enctype: clear integrity
                clientcompatibility: necgssapi }
            client pass { from: 0/0 to: 0/0 port = 1088  socksmethod: gssapi
                gssapi.enctype: clear
                gssapi.servicename: other }
            client pass { from: 0/0 to: 0/0 port = 1089  socksmethod: none }

            socks pass { from: 0/0 to: 0/0 port = 81  group: crew }
            socks block { from: 0/0 to: 0/0 port = 81 }
            socks pass { from: 0/0 to: 0/0 port = 82
                libwrap: spawn echo %d %h %u `id -un` >/mnt/spawned : aclexec test %u = alice
            }
            socks pass { from: 0/0 to: 0/0 port = 83  socksmethod: pam.username
                pam.servicename: awkward }
            socks pass { from: 0/0 to: 0/0 }
            """;

    private Path folder;
    private Lab lab;
    private Running sockd;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        lab = new Lab(folder);
        String listeners = IntStream.rangeClosed(USERNAME, OPEN)
                .mapToObj(port -> "internal: 127.0.0.1 port = " + port + "\n")
                .collect(Collectors.joining());
        Files.writeString(
                folder.resolve("sockd.conf"), "logoutput: stderr\nexternal: 127.0.0.1\n" + listeners + USERS + RULES);
        lab.shell("htpasswd -cbB sockd.passwd carol carol-secret");
        sockd = lab.croft("sockd", "-f", "sockd.conf").start();
        lab.awaitListener(OPEN, sockd);
    }

    @AfterAll
    void stop() {
        try (Lab _ = lab) {
            if (sockd != null) {
                sockd.close();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {USERNAME, PAM})
    void anAccountNeedsItsPasswordAndMustBeOpen(int port) {
        assertThat(lab.logsIn(port, "alice", "alice-secret")).as(sockd::err).isTrue();
        assertThat(lab.logsIn(port, "alice", "bob-secret")).isFalse();
        assertThat(List.of("stranger", "locked", "expired", "stale", "server"))
                .noneMatch(user -> lab.logsIn(port, user, user + "-secret"));
    }

    @Test
    void rulesTestGroups() {
        assertThat(lab.serves(Lab.login(USERNAME, "alice", "alice-secret"), 81)).isTrue();
        assertThat(lab.serves(Lab.login(USERNAME, "bob", "bob-secret"), 80)).isTrue();
        assertThat(lab.serves(Lab.login(USERNAME, "bob", "bob-secret"), 81)).isFalse();
    }

    @Test
    void aPasswordFileIsFollowedAsItChanges() {
        assertThat(lab.logsIn(HTPASSWD, "carol", "carol-secret")).as(sockd::err).isTrue();
        assertThat(lab.logsIn(HTPASSWD, "alice", "alice-secret")).isFalse();
        lab.shell("htpasswd -bB sockd.passwd carol changed; echo nonsense >>sockd.passwd");
        assertThat(lab.logsIn(HTPASSWD, "carol", "carol-secret")).isFalse();
        assertThat(lab.logsIn(HTPASSWD, "carol", "changed")).isTrue();
        lab.shell("rm sockd.passwd");
        assertThat(lab.logsIn(HTPASSWD, "carol", "changed")).isFalse();
    }

    @Test
    void aPamModuleThatHangsOrDiesHarmsNoOtherClient() {
        try (Running slow = lab.curl(Lab.login(PAM, "slow", "x"), 83).start()) {
            lab.shell("timeout 60 sh -c 'until [ -e /mnt/held ]; do sleep 0.05; done'");
            assertThat(lab.serves(Lab.login(PAM, "fatal", "x"), 83)).isFalse();
            assertThat(lab.serves(Lab.login(PAM, "quick", "x"), 83)).isTrue();
            lab.shell("touch /mnt/released");
            assertThat(slow.await().out()).isEqualTo("welcome");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--socks4", "--socks5"})
    void pamAndIdentJudgeClientsThatGiveNoPassword(String version) {
        assertThat(hostsServed(version, PAM_ADDRESS, 80, 6, 7)).containsExactly(7);
        // The third's user has no account, and the fourth's host names nobody.
        assertThat(hostsServed(version, IDENT, 80, 2, 3, 4, 5)).containsExactly(2, 3);
        assertThat(hostsServed(version, IDENT, 81, 2, 3)).containsExactly(2);
    }

    @Test
    void libwrapsTablesRefuseByNameAndAddressAndCannotTwistTheServer() {
        assertThat(hostsServed("--socks5", OPEN, 80, 7, 8, 9, 10, 11)).containsExactly(7, 11);
        lab.shell("chmod 600 /etc/hosts.deny");
        List<Integer> served = hostsServed("--socks5", OPEN, 80, 7, 9);
        lab.shell("chmod 644 /etc/hosts.deny");
        assertThat(served).isEmpty();
    }

    @Test
    void aRulesLibwrapLineRunsAsItsUserAndMayRefuse() {
        assertThat(hostsServed("--socks5", OPEN, 82, 3, 2)).containsExactly(2);
        assertThat(lab.shell("cat /mnt/spawned")).isEqualTo("sockd 127.0.0.2 alice wrapper");
    }

    @Test
    void aTicketMustBeForTheRulesServiceAndItsPrincipalIsTheUser() {
        assertThat(lab.kerberos(KERBEROS_OTHER, 0, "crew --service other")).isEqualTo("0 connected");
        assertThat(lab.kerberos(KERBEROS_OTHER, 0, "crew")).isEqualTo("aborted");
        assertThat(lab.kerberos(KERBEROS, 2, "crew --tickets /mnt/bob-tickets")).isEqualTo("reply 2");
    }

    @Test
    void necsDialectNeedsItsKeyword() {
        assertThat(lab.kerberos(KERBEROS_LAX, 1, "stream --nec")).isEqualTo("1 echoed");
        assertThat(lab.kerberos(KERBEROS, 1, "stream --nec")).isEqualTo("aborted");
    }

    @ParameterizedTest
    @CsvSource({
        "1087, 0, stream, 0 echoed",
        "1086, 1, stream, 1 echoed",
        "1086, 2, stream, 2 echoed",
        "1086, 0, bind, 2 hello",
        "1087, 2, bind, 1 hello",
        "1086, 1, datagrams, 1 first last",
        "1086, 2, datagrams, 2 first last",
        "1086, 1, repeated, 1 closed",
        "1086, 2, skipped, 2 closed",
        "1086, 2, unencrypted, 2 closed",
        "1086, 2, replayed, 2 050101ff"
    })
    void kerberosProtectsTrafficAtTheAgreedLevel(int port, int asked, String scenario, String outcome) {
        assertThat(lab.kerberos(port, asked, scenario)).isEqualTo(outcome);
    }

    @Test
    void theServerRunsAsItsUnprivilegedUser() {
        assertThat(lab.logsIn(USERNAME, "bob", "bob-secret")).isTrue();
        // The JDK's threads that wait for workers begin as whoever started those.
        String credentials = lab.shell("""
                cat /proc/%d/task/*/status 2>/dev/null | awk '/^Name:/ { name = $0 }
                    /^(Uid|Gid|Groups|CapEff):/ && name !~ /reaper|auth-priv/ { $1 = $1; print }' | sort -u
                """.formatted(sockd.process().pid()));
        assertThat(credentials.lines())
                .containsExactlyInAnyOrder(
                        "Uid: 7006 7006 0 7006", "Gid: 7006 7006 0 7006", "Groups: 7006", "CapEff: 0000000000000000");
    }

    @Test
    void aNodeKeepsItsUserEditsPasswordsLiveAndEndsWorkersWithTheirBundle() throws IOException {
        Files.createDirectories(folder.resolve("home/etc"));
        Files.writeString(folder.resolve("home/etc/sockd.conf"), USERS + """
                internal: 127.0.0.1 port = 1099
                external: 127.0.0.1
                socksmethod: htpasswd pam.username
                client pass { from: 127.0.0.1/32 to: 0/0 }
                socks pass { from: 0/0 to: 0/0 }
                """);
        try (Running node = lab.croft("serve").start()) {
            lab.awaitListener(NODE, node);
            node.awaitText("a node's services share one user");
            command("socks:user add dave; socks:user add --bcrypt erin")
                    .with("CROFT_PASSPHRASE", "first")
                    .succeeds();
            assertThat(List.of("dave", "erin")).allMatch(user -> lab.logsIn(NODE, user, "first"));

            String listing = command(
                            "socks:user change --passphrase-fd 0 dave; socks:user remove erin; socks:user list")
                    .reading("second\n")
                    .succeeds()
                    .out();
            assertThat(listing).contains("dave", "argon2id").doesNotContain("erin");
            assertThat(List.of("dave", "erin")).noneMatch(user -> lab.logsIn(NODE, user, "first"));
            assertThat(lab.logsIn(NODE, "dave", "second")).isTrue();
            assertThat(lab.shell("stat -c %a home/etc/sockd.passwd")).isEqualTo("600");

            assertThat(lab.logsIn(NODE, "alice", "alice-secret")).isTrue();
            assertThat(node.process().children()).isNotEmpty();
            command("feature:uninstall socks gssapi htpasswd auth").succeeds();
            String threads = "cat /proc/%d/task/*/comm 2>/dev/null || true"
                    .formatted(node.process().pid());
            Eventually.holds(
                    "the workers' end",
                    () -> node.process().children().findAny().isEmpty()
                            && !lab.shell(threads).contains("auth-"));
        }
    }

    @Test
    void whatCannotBeHonouredIsAnErrorAtItsLine() throws IOException {
        Files.writeString(
                folder.resolve("bsd.conf"), "internal: 127.0.0.1\nexternal: 127.0.0.1\nsocksmethod: bsdauth\n");
        Outcome outcome = lab.croft("sockd", "-V", "-f", "bsd.conf").run();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("bsd.conf:3: ", "bsdauth needs BSD Authentication");
    }

    private Program command(String line) {
        return lab.croft("-c", line);
    }

    /** Those of the clients at 127.0.0.{@code hosts} that get a page. */
    private List<Integer> hostsServed(String version, int port, int targetPort, Integer... hosts) {
        String options = version + " 127.0.0.1:" + port + " --socks5-basic --interface 127.0.0.";
        return Stream.of(hosts)
                .filter(host -> lab.serves(options + host, targetPort))
                .toList();
    }
}

package org.undercroft.it.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** A host in namespaces of its own, with the accounts, PAM services and Kerberos realm that {@code lab.sh} gives it. */
final class Lab implements AutoCloseable {
    private static final Path SCRIPTS = Checkout.root().resolve("integration-tests/src/test/resources/auth");

    private final Path folder;
    private final Running host;

    Lab(Path folder) {
        Needs.root();
        Needs.tools("curl", "nsenter", "openssl", "htpasswd", "krb5kdc", "kadmin.local", "kinit");
        Needs.that(Program.of("/usr/bin/python3", "-c", "import gssapi").run().status() == 0, "python3-gssapi");
        this.folder = folder;
        host = Program.of(
                        "unshare",
                        "--mount",
                        "--net",
                        "sh",
                        SCRIPTS.resolve("lab.sh").toString())
                .in(folder)
                .start();
        try {
            host.awaitText("the lab is ready");
        } catch (AssertionError e) {
            host.close();
            throw e;
        }
    }

    Program croft(String... words) {
        return inside(Program.croft(folder, words));
    }

    /** Runs a line of shell, which must succeed, and returns what it prints. */
    String shell(String line) {
        return inside(Program.of("sh", "-ec", line)).succeeds().out().strip();
    }

    /** Asks for a page through a proxy, given as curl's options. */
    Program curl(String options, int targetPort) {
        String line = "curl --disable --silent --max-time 60 --noproxy none " + options;
        return inside(Program.of((line + " http://127.0.0.1:" + targetPort).split(" ", -1)));
    }

    boolean serves(String curlOptions, int targetPort) {
        return curl(curlOptions, targetPort).run().out().equals("welcome");
    }

    boolean serves(String curlOptions) {
        return serves(curlOptions, 80);
    }

    boolean logsIn(int port, String user, String password) {
        return serves(login(port, user, password));
    }

    static String login(int port, String user, String password) {
        return "--socks5 127.0.0.1:%d --socks5-basic --proxy-user %s:%s".formatted(port, user, password);
    }

    /** What {@code gss_client.py} prints. */
    String kerberos(int port, int level, String scenario) {
        return shell(
                "/usr/bin/python3 '%s' %d %d %s".formatted(SCRIPTS.resolve("gss_client.py"), port, level, scenario));
    }

    void awaitListener(int port, Running server) {
        Eventually.holds("a listener", () -> {
            assertThat(server.process().isAlive()).as(server::err).isTrue();
            return !shell("ss -Hltn sport = :" + port).isEmpty();
        });
    }

    private Program inside(Program program) {
        return program.under(
                "nsenter", "--target", Long.toString(host.process().pid()), "--mount", "--net", "--wd=" + folder);
    }

    @Override
    public void close() {
        host.close();
    }
}

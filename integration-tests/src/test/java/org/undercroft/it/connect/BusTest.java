package org.undercroft.it.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** The tools {@code conntrack} and {@code connect} against a lone server, with mock daemons on a private bus. */
class BusTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String NM = "org.freedesktop.NetworkManager";
    private static final String NM_PATH = "/org/freedesktop/NetworkManager";
    private static final String ICD = "com.nokia.icd";
    private static final String ICD_PATH = "/com/nokia/icd";

    @TempDir
    Path folder;

    private Host host;
    private Running notes;

    @BeforeEach
    void startServer() throws IOException {
        Needs.root();
        Needs.tools("dbus-daemon", "socat", PYTHON);
        Needs.that(Program.of(PYTHON, "-c", "import dbusmock").run().status() == 0, "python3-dbusmock");
        host = new Host(folder, "laptop");
        Host.makeKeys(host);
        host.sh("ip addr add 192.168.1.2/24 dev lo");
        host.configure("peers.in", """
                [@idle]
                key = laptop
                tunnel = null
                cork = t
                watch = nil
                source-check = no
                [home]
                @inherit = @idle
                peer = 127.0.0.1 9
                [away]
                @inherit = @idle
                peer = 127.0.0.1 10
                """);
        host.start(host.croft("tripe", "-d", host.etc().toString())).awaitText("listening on UDP port");
        notes = host.watch();
        host.start(host.croft("connect", "-d", host.etc().toString()));
        notes.awaitText("NOTE SVCCLAIM connect");
    }

    @AfterEach
    void stop() {
        if (host != null) {
            host.close();
        }
    }

    @Test
    void followsNetworkManagerThroughARestartOfTheBus() throws IOException {
        Running bus = startBus();
        Running manager = startMock(NM, "--template", "networkmanager");
        Running conntrack = startConntrack("nm", "-f");
        expect("up nm initially-connected", "home");
        setState(20);
        expect("down nm disconnected");
        setState(60);
        expect("up nm connected", "home");

        host.sh("ip addr del 192.168.1.2/24 dev lo; ip route add 192.168.1.0/24 dev lo src 127.0.0.1");
        mock(
                NM,
                NM_PATH,
                "EmitSignal('org.freedesktop.DBus.Properties', 'PropertiesChanged', 'sa{sv}as', ['" + NM
                        + ".Connection.Active', dbus.Dictionary({'Default': True}, 'sv'), dbus.Array([], 's')])");
        expect("up nm default-connection-change", "away");

        bus.close();
        manager.close();
        conntrack.awaitText("going by the routes");
        Files.deleteIfExists(host.folder.resolve("bus"));
        startBus();
        startMock(NM, "--template", "networkmanager", "--parameters", "{\"State\": 20}");
        expect("down nm initially-disconnected");
        setState(3);
        host.awaitPeers("away");

        assertThat(host.admin("SVCSUBMIT conntrack quit")).containsExactly("OK");
        assertThat(conntrack.await().status()).isZero();
    }

    @Test
    void followsIcd() throws IOException {
        startBus();
        Running icd = startMock(ICD, ICD, ICD_PATH, ICD);
        mock(ICD, ICD_PATH, "AddMethod('', 'get_ipinfo', '', 'ss', 'ret = (\"cafe\", \"192.168.1.2\")')");
        startConntrack("icd", "-c");
        expect("up icd initially-connected cafe", "home");
        statusChanged("cafe", "IDLE");
        expect("down icd idle");
        statusChanged("train", "CONNECTED");
        expect("up icd connected train", "home");

        statusChanged("hotel", "CONNECTED");
        statusChanged("train", "IDLE");
        assertThat(host.admin("SVCSUBMIT conntrack status").getFirst()).contains("peer=home");
        icd.close();
        startMock(ICD, ICD, ICD_PATH, ICD);
        expect("down icd initially-disconnected");
        assertThat(notes.out()).containsOnlyOnce("down icd idle");
    }

    @Test
    void goesIntoTheBackgroundOnlyOnceItHasTheService() throws IOException {
        Program daemon = host.croft("conntrack", "-d", host.etc().toString(), "--daemon", "--startup");
        host.configure("conntrack.conf", "[vpn]\nhome = 192.168.1.9 192.168.1.0/24\n");
        try {
            daemon.succeeds();
            expect("up netlink initial-state", "home");
            Outcome second = daemon.run();
            assertThat(second.status()).isEqualTo(1);
            assertThat(second.err()).contains("is another conntrack running?");
        } finally {
            host.admin("SVCSUBMIT conntrack quit");
        }
        notes.awaitText("NOTE SVCRELEASE conntrack");
    }

    private Running startConntrack(String monitor, String option) throws IOException {
        host.configure(
                "groups",
                "test-addr = 192.168.1.9\nmonitors = " + monitor + "\n[vpn]\nhome = 192.168.1.0/24\naway = 0/0\n");
        return host.start(host.croft("conntrack", "-d", host.etc().toString(), option, "groups"));
    }

    private Running startBus() throws IOException {
        Path settings = Files.writeString(host.folder.resolve("bus.conf"), """
            <busconfig><listen>%s</listen><auth>EXTERNAL</auth>
            <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
            </busconfig>
            """.formatted(host.busAddress()));
        return host.start(host.program("dbus-daemon", "--nofork", "--print-address", "--config-file=" + settings))
                .awaitText("unix:");
    }

    private Running startMock(String name, String... arguments) {
        Stream<String> words = Stream.concat(Stream.of(PYTHON, "-m", "dbusmock", "--system"), Stream.of(arguments));
        Running mock = host.start(host.program(words.toArray(String[]::new)));
        Eventually.holds(
                name + " on the bus",
                () -> python("dbus.SystemBus().get_name_owner('" + name + "')")
                                .run()
                                .status()
                        == 0);
        return mock;
    }

    private void setState(int state) {
        mock(NM, NM_PATH, "SetGlobalConnectionState(dbus.UInt32(" + state + "))");
    }

    private void statusChanged(String accessPoint, String state) {
        mock(
                ICD,
                ICD_PATH,
                "EmitSignal('', 'status_changed', 'ssss', ['%s', 'WLAN', '%s', ''])".formatted(accessPoint, state));
    }

    private void mock(String name, String path, String call) {
        python("dbus.Interface(dbus.SystemBus().get_object('%s', '%s'), 'org.freedesktop.DBus.Mock').%s"
                        .formatted(name, path, call))
                .succeeds();
    }

    private Program python(String statement) {
        return host.program(PYTHON, "-c", "import dbus; " + statement);
    }

    private void expect(String note, String... peers) {
        notes.awaitText("NOTE USER conntrack " + note + "\n");
        host.awaitPeers(peers);
    }
}

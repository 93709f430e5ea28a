package org.undercroft.fw;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.undercroft.fw.config.Language;
import org.undercroft.fw.config.Parser;
import org.undercroft.fw.config.Statement;
import org.undercroft.fw.file.InheritedDescriptors;
import org.undercroft.fw.run.Forwarding;
import org.undercroft.fw.run.Log;
import org.undercroft.fw.run.Site;
import org.undercroft.fw.socket.PrivilegedPorts;
import org.undercroft.fw.tool.Lifetime;
import org.undercroft.net.EpollNetwork;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Loopback;

/** A forwarder in this process, on the real network bundle, with a server for it to reach. */
public final class Rig implements AutoCloseable, Log {
    public final EpollNetwork network = new EpollNetwork();
    public final ServerSocket server = Loopback.listen();
    public final int port = Loopback.freePort();
    public final int otherPort = Loopback.freePort();
    public final Lifetime lifetime = new Lifetime();
    public final Forwarding forwarding;

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Site site;

    public Rig(Path folder) throws IOException {
        site = new Site(folder::resolve, false, this, lifetime);
        forwarding = new Forwarding(network, site);
    }

    public static Language language() {
        return new Language(Kinds.builtIn(new PrivilegedPorts(), new InheritedDescriptors()));
    }

    /** Fills in PORT, OTHER and SERVER. */
    public String expand(String text) {
        return text.replace("PORT", "" + port)
                .replace("OTHER", "" + otherPort)
                .replace("SERVER", "127.0.0.1:" + server.getLocalPort());
    }

    public List<Statement> parse(String text) {
        return new Parser(language(), site, Parser.Loader.DISK)
                .read("fw.conf", expand(text))
                .statements();
    }

    /** Puts {@code text} in force, on the loopback address and with no lookups. */
    public void load(String text) {
        forwarding.replace(parse("source.addr 127.0.0.1; identify no\n" + text));
    }

    /** Runs transient forwards to their end, and returns whether they succeeded. */
    public boolean run(String text) throws InterruptedException {
        load(text);
        return lifetime.awaitEnd();
    }

    /** Sends {@code request} to PORT, half-closes, and returns the whole reply. */
    public String ask(String request) throws IOException {
        try (Socket client = Loopback.connect(port)) {
            client.getOutputStream().write(request.getBytes(UTF_8));
            client.shutdownOutput();
            return new String(client.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Checks that a new client of {@code from} reaches the server. */
    public void assertForwards(int from) throws IOException {
        try (Socket client = Loopback.connect(from);
                Socket served = Loopback.accept(server)) {
            assertThat(Loopback.joined(client, served)).isTrue();
        }
    }

    public static void assertClosed(int port) {
        assertThatThrownBy(() -> Loopback.connect(port).close()).isInstanceOf(ConnectException.class);
    }

    public String log() {
        return String.join("", log);
    }

    public void awaitLog(String text) {
        Eventually.holds("'" + text + "' in the log", () -> log().contains(expand(text)));
    }

    @Override
    public boolean informs() {
        return true;
    }

    @Override
    public void info(String message) {
        log.add(message + "\n");
    }

    @Override
    public void warn(String message) {
        info(message);
    }

    @Override
    public void close() throws IOException {
        network.stop();
        server.close();
    }
}

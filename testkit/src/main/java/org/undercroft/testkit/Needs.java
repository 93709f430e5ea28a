package org.undercroft.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** A test's prerequisites. One that is missing skips the test, but fails it in CI. */
public final class Needs {
    private Needs() {}

    /** Programs on the path, or named in full. */
    public static void tools(String... names) {
        for (String name : names) {
            that(Program.of("sh", "-c", "command -v \"$0\"", name).run().status() == 0, "the program " + name);
        }
    }

    /** Root, with the right to make network namespaces and TUN devices. */
    public static void root() {
        tools("ip", "unshare");
        Program probe = Program.of("unshare", "--net", "ip", "tuntap", "add", "mode", "tun");
        that(probe.run().status() == 0, "root, network namespaces and /dev/net/tun");
    }

    /** A file under {@code ../shared}. It is not part of the project, so its absence skips the test even in CI. */
    public static Path shared(String name) {
        Path file = Checkout.root().resolveSibling("shared").resolve(name);
        Assumptions.assumeTrue(Files.exists(file), "needs ../shared/" + name);
        return file;
    }

    public static void that(boolean present, String what) {
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            Assertions.assertTrue(present, "needs " + what);
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }
}

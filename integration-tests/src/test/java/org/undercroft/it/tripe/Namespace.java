package org.undercroft.it.tripe;

import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** A nameless network namespace, which lasts until it is closed or the test's JVM ends. */
final class Namespace implements AutoCloseable {
    private final Running holder = Program.of("unshare", "--net", "sh", "-c", "ip link set lo up; echo ready; exec cat")
            .start()
            .awaitText("ready");

    long pid() {
        return holder.process().pid();
    }

    String[] prefix() {
        return new String[] {"nsenter", "--net=/proc/" + pid() + "/ns/net"};
    }

    Program program(String... words) {
        return Program.of(words).under(prefix());
    }

    String sh(String script) {
        return program("sh", "-ec", script).succeeds().out();
    }

    @Override
    public void close() {
        holder.close();
    }
}

package org.undercroft.host;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The node's log. A change takes effect at once, and is remembered in {@code etc/logging.conf}. */
public interface Logging {
    /** The name that stands for every source without a level of its own. */
    String ALL = "all";

    /** From the quietest to the most talkative. */
    List<String> LEVELS = List.of("off", "error", "warn", "info", "debug", "trace");

    /** The level of each source that has one, with {@link #ALL} first. */
    Map<String, String> levels();

    /** Sets a source's level. The level {@code default} takes its own level away. */
    void level(String source, String level) throws IOException;

    /** {@code stderr}, {@code file FILE} or {@code syslog [FACILITY [SOCKET]]}. */
    String output();

    void output(String output) throws IOException;

    /** Reads the settings again, and reopens the output. If that fails, nothing changes. */
    void reload() throws IOException;

    /** How many lines have been lost because the output was slow or broken. */
    long dropped();
}

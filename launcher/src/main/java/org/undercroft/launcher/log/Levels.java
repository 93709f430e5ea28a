package org.undercroft.launcher.log;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.slf4j.event.Level;
import org.undercroft.host.Logging;

/** How much each source may say. Immutable. */
record Levels(Map<String, String> bySource) {
    static final Levels DEFAULT = new Levels(Map.of(Logging.ALL, "info"));

    private static final String OURS = "org.undercroft.";

    Levels with(String source, String level) {
        Map<String, String> changed = new HashMap<>(bySource);
        changed.put(source, level);
        return new Levels(Map.copyOf(changed));
    }

    /** What a line calls its logger. */
    static String shortName(String logger) {
        return logger.substring(logger.lastIndexOf('.') + 1);
    }

    /** The least of SLF4J's numbers that is logged. A logger's short name counts first, then the nearest package. */
    int thresholdOf(String logger) {
        String level = bySource.get(shortName(logger));
        for (String name = logger; level == null; name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
            level = bySource.get(name.isEmpty() ? Logging.ALL : name);
            if (level == null && name.startsWith(OURS)) {
                level = bySource.get(name.substring(OURS.length()));
            }
        }
        return level.equals("off")
                ? Integer.MAX_VALUE
                : Level.valueOf(level.toUpperCase(Locale.ROOT)).toInt();
    }
}

package org.undercroft.launcher.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.host.Logging;
import org.undercroft.support.log.Syslog;

/**
 * What {@code etc/logging.conf} says.
 *
 * @param output as it is written after the keyword
 */
record LogSettings(Levels levels, String output) {
    static final LogSettings DEFAULT = new LogSettings(Levels.DEFAULT, "stderr");

    private static final Pattern LEVEL = Pattern.compile("level\\s+([\\w.$-]{1,200})\\s+(\\S+)");
    private static final Pattern OUTPUT =
            Pattern.compile("stderr|file\\s+(?<file>.+)|(?<syslog>syslog)(\\s+(?<facility>\\S+)(\\s+(?<socket>.+))?)?");

    static LogSettings parse(List<String> lines, Path file) throws IOException {
        LogSettings settings = DEFAULT;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            try {
                settings = line.isEmpty() || line.startsWith("#") ? settings : settings.with(line);
            } catch (IOException e) {
                throw new IOException("%s:%d: %s".formatted(file, i + 1, e.getMessage()), e);
            }
        }
        return settings;
    }

    LogSettings with(String line) throws IOException {
        Matcher level = LEVEL.matcher(line);
        if (level.matches()) {
            if (!Logging.LEVELS.contains(level.group(2))) {
                throw new IOException("'%s' is not a level; use one of: %s"
                        .formatted(level.group(2), String.join(" ", Logging.LEVELS)));
            }
            return new LogSettings(levels.with(level.group(1), level.group(2)), output);
        }
        String[] words = line.split("\\s+", 2);
        if (words.length == 2 && words[0].equals("output")) {
            facilityOf(parts(words[1]));
            return new LogSettings(levels, words[1]);
        }
        throw new IOException("expected 'level SOURCE LEVEL' or 'output WHERE'");
    }

    /** Relative names are taken from {@code folder}. */
    Output open(Path folder, boolean dated) throws IOException {
        Matcher parts = parts(output);
        if (parts.group("file") != null) {
            return Output.ToFile.open(folder.resolve(parts.group("file")));
        }
        if (parts.group("syslog") != null) {
            Path socket = parts.group("socket") == null ? Syslog.SOCKET : folder.resolve(parts.group("socket"));
            return new Output.ToSyslog(new Syslog(socket, facilityOf(parts), "croft"));
        }
        return new Output.StandardError(dated);
    }

    private static Matcher parts(String output) throws IOException {
        Matcher parts = OUTPUT.matcher(output);
        if (!parts.matches()) {
            throw new IOException("the output must be 'stderr', 'file FILE' or 'syslog [FACILITY [SOCKET]]'");
        }
        return parts;
    }

    private static Syslog.Facility facilityOf(Matcher parts) throws IOException {
        String name = Objects.requireNonNullElse(parts.group("facility"), "daemon");
        return Syslog.Facility.named(name)
                .orElseThrow(() ->
                        new IOException("'%s' is not a syslog facility such as daemon or local0".formatted(name)));
    }
}

package org.undercroft.metrics;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.support.Addresses;
import org.undercroft.support.SettingsFiles;

/** {@code etc/metrics.conf}, whose one setting is {@code listen [ADDRESS:]PORT}. */
record MetricsFile(Path path) {
    static final String USUAL_PORT = "9464";

    private static final Pattern SETTING = Pattern.compile("listen\\s+(\\S+)");
    private static final Pattern ADDRESS = Pattern.compile("(?:\\[(?<six>[^]]+)]:|(?<four>[^:]+):)?(?<port>[0-9]+)");

    /** Empty if there is no file, or no setting in it. */
    Optional<InetSocketAddress> read() throws IOException {
        Optional<InetSocketAddress> address = Optional.empty();
        List<String> lines = SettingsFiles.read(path);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            Matcher setting = SETTING.matcher(line);
            address = setting.matches() && address.isEmpty() ? parse(setting.group(1)) : Optional.empty();
            if (address.isEmpty()) {
                throw new IOException("%s:%d: expected one line 'listen [ADDRESS:]PORT', with a numeric address"
                        .formatted(path, i + 1));
            }
        }
        return address;
    }

    /** Replaces the setting, and keeps the comments. */
    void write(Optional<InetSocketAddress> address) throws IOException {
        List<String> lines = new ArrayList<>(SettingsFiles.read(path));
        lines.removeIf(line -> !line.strip().startsWith("#"));
        address.ifPresent(chosen -> lines.add("listen " + Addresses.show(chosen)));
        SettingsFiles.write(path, lines);
    }

    /** A port alone is on 127.0.0.1. */
    static Optional<InetSocketAddress> parse(String text) {
        Matcher parts = ADDRESS.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String host = Objects.requireNonNullElse(
                parts.group("six"), Objects.requireNonNullElse(parts.group("four"), "127.0.0.1"));
        OptionalInt port = Addresses.port(parts.group("port"));
        return port.isEmpty()
                ? Optional.empty()
                : Addresses.literal(host).map(address -> new InetSocketAddress(address, port.getAsInt()));
    }
}

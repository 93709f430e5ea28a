package org.undercroft.socks.config;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.undercroft.socks.rules.Rules;
import org.undercroft.support.TextFiles;

/**
 * What a {@code sockd.conf} says. A timeout of zero is none.
 *
 * @param internal where to listen, each with the place in the file that says so
 * @param external where connections to targets leave from
 * @param anonymous whether the method {@code none} is on offer
 * @param logging whether rules' {@code log} keywords have anywhere to write
 * @param connectRules the socks rules that apply to CONNECT
 * @param warnings things that are allowed, but probably not meant
 */
public record Configuration(
        Map<InetSocketAddress, Place> internal,
        List<InetAddress> external,
        boolean anonymous,
        boolean logging,
        Duration negotiateTimeout,
        Duration connectTimeout,
        Rules clientRules,
        Rules connectRules,
        List<String> warnings) {
    private static final int LARGEST_FILE = 4 << 20;

    /** Throws a {@link CroftException} that gives the line, if the file is at fault. */
    public static Configuration read(Path file) throws IOException {
        return parse(file.toString(), TextFiles.read(file, LARGEST_FILE));
    }

    public static Configuration parse(String name, String text) {
        return new Parser(new Words(name, text)).parse();
    }
}

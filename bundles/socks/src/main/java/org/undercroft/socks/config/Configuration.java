package org.undercroft.socks.config;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.undercroft.api.auth.Settings;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Egress;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Routes;
import org.undercroft.socks.rules.Rules;
import org.undercroft.socks.rules.Screening;
import org.undercroft.socks.rules.Terms;
import org.undercroft.support.TextFiles;

/**
 * What a {@code sockd.conf} says.
 *
 * @param internal where to listen, each with the place in the file that says so
 * @param socksRules the rules that apply to each operation
 * @param terms those that no rule has changed
 * @param settings the global keywords that other bundles read
 * @param passwordChecks for each method that takes passwords, the ways in which pass rules use it
 * @param warnings things that are allowed, but probably not meant
 */
public record Configuration(
        Map<InetSocketAddress, Place> internal,
        Egress egress,
        Screening screening,
        Rules clientRules,
        Map<Operation, Rules> socksRules,
        Routes routes,
        Terms terms,
        Set<Flag> flags,
        Settings settings,
        Map<String, Set<Check>> passwordChecks,
        Logging logging,
        List<String> warnings) {

    private static final int LARGEST_FILE = 4 << 20;

    /** Settings that are on or off. */
    public enum Flag {
        /** While a client sends datagrams to one target, replies are taken from that alone. */
        CONNECT_UDP,
        /** A client may ask that its datagrams leave from its own port. */
        CLIENT_CHOOSES_PORT,
        /** A name that a route takes to a proxy is not resolved here. */
        PROXIES_RESOLVE
    }

    /**
     * Where the log goes, as the file spells it.
     *
     * @param errors these get only the server's own errors and warnings
     * @param debug whether every verdict is logged, whatever its rule asks
     */
    public record Logging(Map<String, Place> outputs, Map<String, Place> errors, boolean debug) {}

    /** Throws a {@link CroftException} that gives the line, if the file is at fault. */
    public static Configuration read(Path file, Services services) throws IOException {
        return parse(file, textOf(file), services);
    }

    public static String textOf(Path file) throws IOException {
        return TextFiles.read(file, LARGEST_FILE);
    }

    public static Configuration parse(Path file, String text, Services services) {
        Source source = new Source(new Words(file.toString(), text), services, new ArrayList<>());
        return new Parser(source, file.toAbsolutePath()).parse();
    }

    public Rules rulesFor(Operation operation) {
        return Objects.requireNonNull(socksRules.get(operation));
    }
}

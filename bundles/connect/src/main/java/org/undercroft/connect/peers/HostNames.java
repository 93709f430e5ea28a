package org.undercroft.connect.peers;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.support.Addresses;

/** The form {@code $[HOST]}, which stands for a host's address at the time of use. */
public final class HostNames {
    /** Finds a host's addresses. */
    public interface Resolver {
        /** Gives at least one, the best first. */
        List<InetAddress> lookUp(String host) throws IOException, InterruptedException;
    }

    private static final Pattern REFERENCE = Pattern.compile("\\$\\[([^\\[\\]]*)]");

    private final Resolver resolver;
    private final Map<String, List<InetAddress>> answers = new ConcurrentHashMap<>();

    /** It asks about each host once, so make a new one for each attempt to connect. */
    public HostNames(Resolver resolver) {
        this.resolver = resolver;
    }

    public List<InetAddress> addressesOf(String host) throws IOException, InterruptedException {
        if (!answers.containsKey(host)) {
            Optional<InetAddress> literal = Addresses.literal(host);
            answers.put(host, literal.isPresent() ? List.of(literal.get()) : resolver.lookUp(host));
        }
        return Objects.requireNonNull(answers.get(host));
    }

    /** {@code text}, with each reference replaced by the host's first address, which is IPv4 if it has one. */
    public String resolve(String text) throws IOException, InterruptedException {
        StringBuilder result = new StringBuilder();
        Matcher reference = REFERENCE.matcher(text);
        while (reference.find()) {
            List<InetAddress> found = addressesOf(reference.group(1));
            InetAddress chosen = found.stream()
                    .filter(Endpoint.Family.INET::includes)
                    .findFirst()
                    .orElse(found.getFirst());
            reference.appendReplacement(result, chosen.getHostAddress());
        }
        return reference.appendTail(result).toString();
    }

    /** {@code text}, with each reference replaced by the bare name. */
    public static String unwrap(String text) {
        return REFERENCE.matcher(text).replaceAll("$1");
    }

    static boolean appearIn(String text) {
        return REFERENCE.matcher(text).find();
    }

    static boolean isHost(String text) {
        return Addresses.isHostName(text) || Addresses.literal(text).isPresent();
    }
}

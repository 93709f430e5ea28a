package org.undercroft.socks.config;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Offer;
import org.undercroft.socks.rules.Who;

/** Reads the keywords of one rule that concern the client's identity. */
final class WhoParser {
    private final Source source;
    private final Words in;
    private final Methods methods;
    private final boolean client;
    private final Place start;
    private final Map<String, Place> socksMethods = new LinkedHashMap<>();
    private final Map<String, Place> clientMethods = new LinkedHashMap<>();
    private final Map<String, List<String>> keywords = new HashMap<>();
    private final Map<String, Place> places = new LinkedHashMap<>();
    private final Set<String> users = new TreeSet<>();
    private final Set<String> groups = new TreeSet<>();

    /** The rule's conditions, and for a client rule the methods that its clients are offered. */
    record Result(Who who, Offer offer) {}

    WhoParser(Source source, Methods methods, boolean client) {
        this.source = source;
        this.in = source.in();
        this.methods = methods;
        this.client = client;
        this.start = in.last();
    }

    /** Takes the values of {@code keyword}, if it is one of these. */
    boolean read(String keyword) {
        switch (keyword) {
            case "user" -> users.addAll(in.values(keyword));
            case "group" -> groups.addAll(in.values(keyword));
            case "socksmethod" -> socksMethods.putAll(methods.readNames(keyword));
            case "clientmethod" -> readClientMethods(keyword);
            case "method" ->
                methods.readNames(keyword)
                        .forEach(
                                (name, place) -> (client && !methods.needsPassword(name) ? clientMethods : socksMethods)
                                        .put(name, place));
            default -> {
                if (!methods.isKeyword(keyword)) {
                    return false;
                }
                places.put(keyword, in.last());
                keywords.put(keyword, in.values(keyword));
            }
        }
        return true;
    }

    /** The conditions as they were written, in a form that depends on neither their order nor their place. */
    String spelling() {
        return String.join(
                "|",
                String.join(",", new TreeSet<>(clientMethods.keySet())),
                String.join(",", new TreeSet<>(socksMethods.keySet())),
                String.join(",", users),
                String.join(",", groups));
    }

    Result result(boolean passes) {
        boolean testsNames = !users.isEmpty() || !groups.isEmpty();
        boolean silent = !testsNames && (client ? clientMethods : socksMethods).isEmpty();
        boolean anyone = silent && !passes;
        if (!client) {
            List<Check> checks = anyone ? List.of() : methods.forSocks(socksMethods, keywords, start);
            vetKeywords(checks, checks);
            return new Result(new Who(checks, users, groups, anyone), Offer.of(List.of()));
        }
        List<Check> listed = anyone ? List.of() : methods.forClients(clientMethods, keywords, testsNames, start);
        List<Check> offered = passes ? methods.forSocks(socksMethods, keywords, start) : List.of();
        List<Check> unasked =
                listed.stream().filter(check -> !check.converses()).toList();
        if (testsNames && unasked.stream().allMatch(Check::isFormality)) {
            throw start.error("no user is known when this client rule is judged; "
                    + "give it 'clientmethod: rfc931', or move 'user:' and 'group:' to a socks rule");
        }
        if (!passes && !clientMethods.isEmpty() && unasked.size() < listed.size()) {
            throw start.error("a client block rule is judged before any method can talk to the client; "
                    + "block that method in a socks rule");
        }
        vetKeywords(Stream.concat(listed.stream(), offered.stream()).toList(), listed);
        // Dante 1.3 has GSSAPI as a client method. It can only be held later, so the client is offered nothing else.
        return unasked.isEmpty() && passes
                ? new Result(new Who(List.of(), users, groups, true), Offer.of(listed))
                : new Result(new Who(unasked, users, groups, anyone), Offer.of(offered));
    }

    private void readClientMethods(String keyword) {
        Map<String, Place> names = methods.readNames(keyword);
        if (client) {
            clientMethods.putAll(methods.forClientRules(names));
        } else if (!methods.areFormalities(names)) {
            throw in.last().error("'clientmethod' belongs in a client rule; here use 'socksmethod'");
        }
    }

    /** A conversation is over before socks rules are judged, and other socks methods are not asked until then. */
    private void vetKeywords(List<Check> checks, List<Check> conditions) {
        places.forEach((keyword, place) -> {
            List<Check> readers = checks.stream()
                    .filter(check -> methods.reads(check, keyword))
                    .toList();
            if (readers.isEmpty()) {
                source.warn(place, "'" + keyword + "' has no effect: none of this rule's methods reads it");
            } else if (!client && readers.stream().allMatch(Check::converses)) {
                throw place.error("'" + keyword + "' comes too late in a socks rule; move it to a client rule");
            } else if (client && readers.stream().noneMatch(check -> check.converses() || conditions.contains(check))) {
                throw place.error("'" + keyword + "' belongs in a socks rule, or among the settings");
            }
        });
    }
}

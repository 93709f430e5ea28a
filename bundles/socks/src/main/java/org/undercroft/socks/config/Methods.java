package org.undercroft.socks.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Settings;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Rule;

/** Reads what a configuration says of authentication, and has each method vet the settings that it will be given. */
final class Methods {
    /** What a client rule asks for, unless told otherwise. */
    private static final String DEFAULT_CLIENT_METHOD = "none";

    private final Source source;
    private final Words in;
    private final Path file;
    private final Map<String, AuthMethod> known;
    private final Map<String, List<String>> keywords = new HashMap<>();
    private final Map<String, Place> socksMethods = new LinkedHashMap<>();
    private final Map<String, Place> clientMethods = new LinkedHashMap<>();
    private final Map<Map.Entry<String, Settings>, Check> checks = new HashMap<>();
    private @Nullable Place firstIdentity;

    Methods(Source source, Path file) {
        this.source = source;
        this.in = source.in();
        this.file = file;
        this.known = new TreeMap<>(source.services().methods());
    }

    /** Takes the values of a global keyword, if it is about authentication or the server's own identity. */
    boolean readGlobal(String keyword) {
        String modern = keyword.equals("user.notprivileged") ? "user.unprivileged" : keyword;
        if (keyword.equals("socksmethod") || keyword.equals("method")) {
            socksMethods.putAll(readNames(keyword));
        } else if (keyword.equals("clientmethod")) {
            clientMethods.putAll(forClientRules(readNames(keyword)));
        } else if (Accounts.KEYWORDS.contains(modern)) {
            firstIdentity = firstIdentity != null ? firstIdentity : in.last();
            List<String> user = List.of(in.value("a user's name"));
            source.vet(in.last(), () -> {
                source.services().accounts().verify(new Settings(file, Map.of(modern, user)));
                return List.of();
            });
            keywords.put(modern, user);
        } else if (isKeyword(keyword)) {
            keywords.put(keyword, in.values(keyword));
        } else {
            return false;
        }
        return true;
    }

    /** Whether some method reads {@code keyword}. */
    boolean isKeyword(String keyword) {
        return known.values().stream().anyMatch(method -> method.keywords().contains(keyword));
    }

    boolean reads(Check check, String keyword) {
        return named(check.method()).keywords().contains(keyword);
    }

    /** Takes a list of methods. */
    Map<String, Place> readNames(String keyword) {
        Map<String, Place> names = new LinkedHashMap<>();
        for (String name : in.values(keyword)) {
            if (!known.containsKey(name)) {
                throw in.last()
                        .error("'%.60s' is not an installed method; there are: %s"
                                .formatted(name, String.join(" ", known.keySet())));
            }
            names.put(name, in.last());
        }
        return names;
    }

    /** Gives back {@code names}, unless one needs a password, which has not come when client rules are judged. */
    Map<String, Place> forClientRules(Map<String, Place> names) {
        names.forEach((name, place) -> {
            if (needsPassword(name)) {
                throw place.error(
                        "'%s' cannot be a clientmethod, since no password has come by then; make it a socksmethod"
                                .formatted(name));
            }
        });
        return names;
    }

    boolean areFormalities(Map<String, Place> names) {
        return checks(names, Map.of(), in.last()).stream().allMatch(Check::isFormality);
    }

    boolean needsPassword(String name) {
        List<Integer> codes = named(name).codes();
        return codes.contains(AuthMethod.PASSWORD) && !codes.contains(AuthMethod.NO_EXCHANGE);
    }

    /** The socks methods of the rule at {@code start}: those that it lists, or else the global ones. */
    List<Check> forSocks(Map<String, Place> listed, Map<String, List<String>> own, Place start) {
        requireChosen(listed);
        return checks(listed.isEmpty() || socksMethods.isEmpty() ? socksMethods : listed, own, start);
    }

    /**
     * The client methods of the rule at {@code start}. If there is no list at all, a rule that tests names gets the socks
     * methods that can find one unasked.
     */
    List<Check> forClients(Map<String, Place> listed, Map<String, List<String>> own, boolean testsNames, Place start) {
        Map<String, Place> names = new LinkedHashMap<>(listed.isEmpty() ? clientMethods : listed);
        if (names.isEmpty() && testsNames) {
            names.putAll(socksMethods);
            names.keySet().removeIf(name -> !named(name).codes().contains(AuthMethod.NO_EXCHANGE));
        } else if (names.isEmpty()) {
            if (!known.containsKey(DEFAULT_CLIENT_METHOD)) {
                throw start.error("the method 'none' is not installed; start the auth bundle");
            }
            names.put(DEFAULT_CLIENT_METHOD, start);
        }
        return checks(names, own, start);
    }

    /** Vets whatever no rule has used. */
    void finish(Place endOfSettings) {
        Set<String> vetted = checks.keySet().stream().map(Map.Entry::getKey).collect(Collectors.toSet());
        for (Map<String, Place> global : List.of(socksMethods, clientMethods)) {
            global.forEach((name, place) -> {
                if (!vetted.contains(name)) {
                    check(name, Map.of(), place);
                }
            });
        }
        if (firstIdentity != null) {
            source.vet(firstIdentity, () -> source.services().accounts().verify(settings()));
        }
        if (socksMethods.isEmpty()) {
            source.warn(
                    in.commentedOut("(socks)?method").orElse(endOfSettings),
                    "every request will be blocked, since no 'socksmethod:' is set; add one such as 'socksmethod: none'");
        }
    }

    Settings settings() {
        return new Settings(file, keywords);
    }

    Map<String, Set<Check>> passwordChecks(List<Rule> rules) {
        return rules.stream()
                .filter(rule -> rule.passes() && !rule.client())
                .filter(rule -> !rule.operations().stream().allMatch(Operation::isReply))
                .flatMap(rule -> rule.who().checks().stream())
                .filter(check -> check.worksWith(AuthMethod.PASSWORD))
                .collect(Collectors.groupingBy(Check::method, Collectors.toUnmodifiableSet()));
    }

    private void requireChosen(Map<String, Place> listed) {
        listed.forEach((name, place) -> {
            if (!socksMethods.isEmpty() && !socksMethods.containsKey(name)) {
                throw place.error("'" + name + "' would never be chosen; add it to the global 'socksmethod:'");
            }
        });
    }

    private List<Check> checks(Map<String, Place> names, Map<String, List<String>> own, Place start) {
        return names.entrySet().stream()
                .map(entry -> check(entry.getKey(), own, own.isEmpty() ? entry.getValue() : start))
                .toList();
    }

    /** A method is given only the keywords that concern it, so that rules which differ in others share one check. */
    private Check check(String name, Map<String, List<String>> own, Place place) {
        AuthMethod method = named(name);
        Map<String, List<String>> given = new HashMap<>(keywords);
        given.putAll(own);
        given.keySet()
                .removeIf(keyword -> !method.keywords().contains(keyword) && !Accounts.KEYWORDS.contains(keyword));
        Settings settings = new Settings(file, given);
        return checks.computeIfAbsent(Map.entry(name, settings), _ -> {
            source.vet(place, () -> method.verify(settings));
            return new Check(name, method, settings);
        });
    }

    private AuthMethod named(String name) {
        return Objects.requireNonNull(known.get(name));
    }
}

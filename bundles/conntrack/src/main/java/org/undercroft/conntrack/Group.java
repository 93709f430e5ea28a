package org.undercroft.conntrack;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.undercroft.support.service.Subnet;

/** Peers of which at most one runs, with the rules that choose it, most specific first. */
record Group(String name, List<Rule> rules) {
    /** {@code tag} is chosen if our address towards {@code remote} is in {@code network}. */
    record Rule(String tag, InetAddress remote, boolean ownRemote, Subnet network, int line) {
        boolean namesPeer() {
            return !tag.equals("down") && !tag.startsWith("down/");
        }
    }

    /** What a group chose, from which of our addresses, and why in words. */
    record Choice(Optional<String> peer, Optional<InetAddress> source, String why) {
        static Choice none(String why) {
            return new Choice(Optional.empty(), Optional.empty(), why);
        }
    }

    /** Of two networks that overlap one contains the other, so the longer prefix is the more specific. */
    private static final Comparator<Rule> SPECIFIC_FIRST = Comparator.comparing(Rule::ownRemote)
            .thenComparingInt(rule -> rule.network.length())
            .reversed();

    Group {
        rules = rules.stream().sorted(SPECIFIC_FIRST).toList();
    }

    Set<String> peers() {
        return rules.stream().filter(Rule::namesPeer).map(Rule::tag).collect(Collectors.toCollection(TreeSet::new));
    }

    Choice choose(Routes routes) {
        Set<String> tried = new LinkedHashSet<>();
        for (Rule rule : rules) {
            Optional<InetAddress> source = routes.sourceFor(rule.remote);
            if (source.filter(rule.network::contains).isPresent()) {
                String why = "line %d (%s): our address towards %s is %s, in %s"
                        .formatted(
                                rule.line,
                                rule.tag,
                                rule.remote.getHostAddress(),
                                source.get().getHostAddress(),
                                rule.network);
                return new Choice(rule.namesPeer() ? Optional.of(rule.tag) : Optional.empty(), source, why);
            }
            source.ifPresent(address -> tried.add(address.getHostAddress()));
        }
        return Choice.none(
                tried.isEmpty() ? "no route to any test address" : "no line matches " + String.join(" or ", tried));
    }
}

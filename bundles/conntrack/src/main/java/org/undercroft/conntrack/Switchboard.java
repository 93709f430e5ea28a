package org.undercroft.conntrack;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.support.Problems;
import org.undercroft.support.service.Announcer;

/** Makes one server's peers agree with the groups' choices. For one thread at a time, but for {@link #latest}. */
final class Switchboard {
    /** A group's choice, and what went wrong in carrying it out, or "". */
    record Status(String group, Group.Choice choice, String problem) {}

    private final AdminServer server;
    private final Announcer announcer;
    private final Routes routes;
    private volatile List<Status> latest = List.of();

    Switchboard(AdminServer server, Routes routes) {
        this.server = server;
        this.routes = routes;
        announcer = new Announcer(server, Tracker.NAME);
    }

    List<Status> latest() {
        return latest;
    }

    /**
     * Stops every wrong peer, and then starts the right ones. Returns whether there was anything to do.
     *
     * @param objection why every group must be down, if it must
     */
    boolean reconcile(Configuration configuration, Optional<List<String>> objection, List<String> reason)
            throws IOException, InterruptedException {
        Map<InetAddress, Optional<InetAddress>> sources = new HashMap<>();
        Routes snapshot = remote -> sources.computeIfAbsent(remote, routes::sourceFor);
        Map<Group, Group.Choice> choices = new LinkedHashMap<>();
        for (Group group : configuration.groups()) {
            choices.put(
                    group,
                    objection
                            .map(why -> Group.Choice.none("down: " + String.join(" ", why)))
                            .orElseGet(() -> group.choose(snapshot)));
        }
        Set<String> wanted = choices.values().stream()
                .flatMap(choice -> choice.peer().stream())
                .collect(Collectors.toSet());
        Set<String> adopted = adopted();
        Set<String> present = names(server.call("LIST"));
        Set<String> unwanted = governed(configuration);
        unwanted.removeIf(peer -> wanted.contains(peer) || !(present.contains(peer) || adopted.contains(peer)));
        Map<String, String> jobs = jobs(choices.values(), present, adopted);

        boolean changes = !unwanted.isEmpty() || jobs.containsValue("active");
        if (changes) {
            boolean up = objection.isEmpty()
                    && (!wanted.isEmpty()
                            || configuration.testAddresses().stream()
                                    .anyMatch(test -> snapshot.sourceFor(test).isPresent()));
            announcer.note(Stream.concat(Stream.of(up ? "up" : "down"), reason.stream())
                    .toList());
        }
        for (String peer : unwanted) {
            stop(peer, adopted.contains(peer));
        }
        List<Status> statuses = new ArrayList<>();
        for (Map.Entry<Group, Group.Choice> entry : choices.entrySet()) {
            Optional<String> peer = entry.getValue().peer().filter(jobs::containsKey);
            String problem = peer.isPresent() ? submit(Objects.requireNonNull(jobs.get(peer.get())), peer.get()) : "";
            statuses.add(new Status(entry.getKey().name(), entry.getValue(), problem));
        }
        latest = List.copyOf(statuses);
        return changes;
    }

    /** The peers that we may stop: those in the file, and those that we chose from an earlier version of it. */
    private Set<String> governed(Configuration configuration) {
        return Stream.concat(
                        configuration.groups().stream().flatMap(group -> group.peers().stream()),
                        latest.stream().flatMap(status -> status.choice.peer().stream()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** What connect must do for each chosen peer. One that stays while our address changes must call again. */
    private Map<String, String> jobs(Collection<Group.Choice> choices, Set<String> present, Set<String> adopted) {
        Map<String, String> jobs = new HashMap<>();
        for (Group.Choice choice : choices) {
            choice.peer().ifPresent(peer -> {
                if (!present.contains(peer) && !adopted.contains(peer)) {
                    jobs.put(peer, "active");
                } else if (adopted.contains(peer) && moved(choice)) {
                    jobs.put(peer, "kick");
                }
            });
        }
        return jobs;
    }

    private boolean moved(Group.Choice now) {
        return latest.stream()
                .map(Status::choice)
                .anyMatch(
                        then -> then.peer().equals(now.peer()) && !then.source().equals(now.source()));
    }

    /** These include peers that connect is still trying to add, which could otherwise appear after their time. */
    private Set<String> adopted() throws IOException, InterruptedException {
        try {
            return names(server.call("SVCSUBMIT", "connect", "adopted"));
        } catch (AdminFailure _) {
            return Set.of();
        }
    }

    private void stop(String peer, boolean adopted) throws IOException, InterruptedException {
        if (adopted && submit("inactive", peer).isEmpty()) {
            return;
        }
        try {
            server.call("KILL", peer);
        } catch (AdminFailure failure) {
            if (!failure.tokens().getFirst().equals("unknown-peer")) {
                throw failure;
            }
        }
    }

    /** Returns what went wrong, or "". */
    private String submit(String job, String peer) throws IOException, InterruptedException {
        try {
            server.call("SVCSUBMIT", "connect", job, peer);
            return "";
        } catch (AdminFailure failure) {
            String problem = failure.tokens().getFirst().equals("unknown-service")
                    ? "the connect service is not running; it needs a peers.in"
                    : Problems.describe(failure);
            announcer.warn("connect-failed", peer, problem);
            return problem;
        }
    }

    private static Set<String> names(List<List<String>> lines) {
        return lines.stream().flatMap(List::stream).collect(Collectors.toSet());
    }
}

package org.undercroft.tripe.admin;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.server.Server;

/** Runs clients' commands, and sends them the broadcasts that they watch. Confined to the server's thread. */
public final class Admin {
    private static final Logger LOG = LoggerFactory.getLogger(Admin.class);

    private final SortedMap<String, Verb> verbs = new TreeMap<>();
    private final List<Client> clients = new CopyOnWriteArrayList<>();
    private final Events events;
    private final Services services;

    public Admin(Server server, Host host) {
        events = server.context().events();
        services = new Services(events, host);
        Stream.of(
                        List.of(new Verb(
                                "HELP",
                                (request, _) ->
                                        verbs.values().forEach(verb -> request.info(List.of(verb.usage.split(" ")))))),
                        new ServerVerbs(server, host).verbs(),
                        new PeerVerbs(server, host).verbs(),
                        new ReportVerbs(server).verbs(),
                        new LinkVerbs(server).verbs(),
                        services.verbs())
                .flatMap(List::stream)
                .forEach(verb -> verbs.put(verb.name, verb));
        events.listen(this::broadcast);
    }

    public Services services() {
        return services;
    }

    public Client connect(Connection connection, Set<Broadcast> watched) {
        Client client = new Client(connection);
        client.watched.addAll(watched);
        clients.add(client);
        return client;
    }

    /** Cancels the client's jobs, and withdraws its services. */
    public void disconnect(Client client) {
        if (clients.remove(client)) {
            client.cancelEverything();
            services.withdraw(client);
        }
    }

    /** Fails every unfinished command, because the server is about to be replaced. */
    public void interruptCommands() {
        clients.forEach(Client::interruptEverything);
    }

    /** What a client has asked for that lasts as long as its connection. */
    public Parcel save(Client client) {
        return services.save(client)
                .with("watched", client.watched.stream().map(Broadcast::name).toList());
    }

    public void restore(Client client, Parcel saved) {
        saved.list("watched", String.class).forEach(name -> client.watched.add(Broadcast.valueOf(name)));
        services.restore(client, saved);
    }

    /** Runs a line as typed. */
    public void execute(Client client, String line) {
        Optional<List<String>> words = AdminLines.split(line);
        if (line.length() > AdminLines.LONGEST_COMMAND) {
            new Request(client)
                    .fail(new AdminFailure(
                            "the line is too long", "line-too-long", Integer.toString(AdminLines.LONGEST_COMMAND)));
        } else if (words.isEmpty()) {
            new Request(client)
                    .fail(new AdminFailure("a quote is not closed", "bad-syntax", "-", "unfinished quoting"));
        } else if (words.get().isEmpty()) {
            client.connection.ready(Optional.empty());
        } else {
            execute(client, words.get());
        }
    }

    /** Runs a command. The client must wait for {@link Connection#ready} before it gives another. */
    public void execute(Client client, List<String> words) {
        if (!clients.contains(client)) {
            return;
        }
        Request request = new Request(client);
        try {
            Verb verb = verbs.get(words.getFirst().toUpperCase(Locale.ROOT));
            if (verb == null) {
                throw new AdminFailure(
                        "there is no command '%s'; see HELP".formatted(words.getFirst()),
                        "unknown-command",
                        words.getFirst());
            }
            // The arguments are left out, because they may be tokens or a service's secrets.
            events.trace(Trace.ADMIN, "command", verb.name);
            Arguments arguments = verb.parse(words.subList(1, words.size()));
            arguments.value("-background").ifPresent(request::runInBackground);
            verb.handler.handle(request, arguments);
            request.handlerReturned();
        } catch (AdminFailure failure) {
            request.fail(failure);
        } catch (RuntimeException bug) {
            LOG.error("an admin command broke", bug);
            request.fail(new AdminFailure("internal error: " + Problems.describe(bug), "internal-error"));
        }
    }

    private void broadcast(Broadcast kind, List<String> tokens) {
        for (Client client : clients) {
            if (client.watched.contains(kind)) {
                client.send(kind, tokens);
            }
        }
    }
}

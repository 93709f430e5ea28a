package org.undercroft.socks;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.status.Report;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.config.Place;
import org.undercroft.socks.config.Services;
import org.undercroft.socks.log.Journal;
import org.undercroft.socks.log.Output;
import org.undercroft.socks.log.Outputs;
import org.undercroft.socks.policy.Judge;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.session.Context;
import org.undercroft.socks.session.Figures;
import org.undercroft.socks.session.Throttles;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;
import org.undercroft.support.log.Syslog.Severity;

/** One SOCKS server, kept in step with its configuration file. Safe for use by any thread. */
final class Server {
    private static final Logger LOG = LoggerFactory.getLogger("socks");
    private static final SocketSetting NO_KEEP_ALIVE = new SocketSetting(SocketOption.SOCKET, 9, 0);

    /** What the command line can change. */
    record Options(boolean debug, boolean keepAlive) {
        static final Options USUAL = new Options(false, true);
    }

    private final Services services;
    private final Path file;
    private final Outputs outputs;
    private final Options options;
    private final Listeners listeners;
    private final Journal journal = new Journal();
    private final Throttles throttles = new Throttles();
    private final Figures figures = new Figures();
    private volatile @Nullable Context inForce;
    private boolean changedUser;
    private boolean stopped;

    Server(Network network, Services services, Path file, Outputs outputs, Options options) {
        this.services = services;
        this.file = file;
        this.outputs = outputs;
        this.options = options;
        this.listeners = new Listeners(network);
    }

    /**
     * Serves new clients as the file now says, and reopens the logs. After a failure, what was in force still is.
     *
     * @return warnings
     */
    synchronized List<String> load() throws IOException {
        if (stopped) {
            throw new CroftException("the socks bundle has stopped");
        }
        try {
            List<String> warnings =
                    apply(Configuration.parse(file, privileged(() -> Configuration.textOf(file)), services));
            warnings.forEach(warning -> journal.announce(Severity.WARNING, warning));
            return warnings;
        } catch (IOException | CroftException e) {
            journal.announce(Severity.ERROR, Problems.describe(e));
            throw e;
        }
    }

    Optional<Judge> judge() {
        return Optional.ofNullable(inForce).map(Context::judge);
    }

    void report(Report report) {
        figures.report(report);
        report.counter("lost_log_lines", "Log lines that could not be written", journal.linesLost());
    }

    /** Does {@code work} as {@code user.privileged}, if the server may have given that up. */
    synchronized <T> T privileged(Accounts.Work<T> work) throws IOException {
        return changedUser ? services.accounts().privileged(work) : work.run();
    }

    /** Leaves the listeners for a successor, and the sessions running. */
    synchronized void retire() {
        stopped = true;
        listeners.surrender().forEach(Listener::release);
        journal.release();
    }

    /** Ends every session, and waits for the log. */
    synchronized void abort() throws InterruptedException {
        stopped = true;
        List<Listener> all = listeners.surrender();
        all.forEach(Listener::abort);
        try {
            for (Listener listener : all) {
                listener.awaitEnd();
            }
            journal.flush();
        } finally {
            journal.release();
        }
    }

    private List<String> apply(Configuration next) throws IOException {
        Context context = contextFor(next);
        Set<InetSocketAddress> before = listeners.addresses();
        List<String> warnings = new ArrayList<>(next.warnings());
        Journal.Destinations logs = privileged(() -> open(next.logging()));
        try {
            listenFor(context);
            if (Accounts.KEYWORDS.stream().anyMatch(next.settings().keywords()::containsKey)) {
                warnings.addAll(services.accounts().assume(next.settings()));
                changedUser = true;
            }
        } catch (IOException | CroftException e) {
            logs.close();
            goBack();
            throw e;
        }
        journal.switchTo(logs);
        inForce = context;
        listeners.serve(context);
        for (InetSocketAddress address : next.internal().keySet()) {
            if (!before.contains(address)) {
                LOG.info("listening on {}", Addresses.show(address));
                journal.announce(Severity.INFO, "listening on " + Addresses.show(address));
            }
        }
        return warnings;
    }

    private void listenFor(Context context) throws IOException {
        privileged(() -> {
            listeners.moveTo(context.judge().configuration().internal(), context.terms());
            return listeners;
        });
    }

    private void goBack() throws IOException {
        Context old = inForce;
        if (old == null) {
            listeners.surrender().forEach(Listener::close);
        } else {
            listenFor(old);
            listeners.serve(old);
        }
    }

    private Context contextFor(Configuration configuration) {
        Configuration.Logging logging = configuration.logging();
        Context.Detail detail = Context.Detail.WHAT_RULES_ASK;
        if (options.debug() || (logging.debug() && !logging.outputs().isEmpty())) {
            detail = Context.Detail.EVERY_VERDICT;
        } else if (logging.outputs().isEmpty()) {
            detail = Context.Detail.NOTHING;
        }
        Terms terms = options.keepAlive()
                ? configuration.terms()
                : configuration.terms().over(Terms.setting(NO_KEEP_ALIVE, "tcp"));
        return new Context(new Judge(configuration, services), terms, detail, journal, throttles, figures);
    }

    private Journal.Destinations open(Configuration.Logging logging) throws IOException {
        Journal.Destinations logs = new Journal.Destinations(new ArrayList<>(), new ArrayList<>());
        if (options.debug() && logging.outputs().isEmpty()) {
            logs.everything().add(outputs.open("stderr"));
        }
        try {
            logging.outputs().forEach((name, place) -> logs.everything().add(open(name, place)));
            logging.errors().forEach((name, place) -> {
                if (!logging.outputs().containsKey(name)) {
                    logs.errors().add(open(name, place));
                }
            });
            return logs;
        } catch (CroftException e) {
            logs.close();
            throw e;
        }
    }

    private Output open(String name, Place place) {
        try {
            return outputs.open(name);
        } catch (IOException | InvalidPathException e) {
            throw place.error("cannot log to " + Problems.describe(e));
        }
    }
}

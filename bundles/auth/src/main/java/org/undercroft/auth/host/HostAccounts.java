package org.undercroft.auth.host;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.Settings;
import org.undercroft.api.node.Node;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.auth.OwnThread;

/** The host's accounts. Once the process has given up root, only threads made for privileged work take it up again. */
@Component(
        service = {Accounts.class, HostAccounts.class},
        immediate = true)
public final class HostAccounts implements Accounts {
    private static final Logger LOG = LoggerFactory.getLogger("auth");
    private static final String PRIVILEGED = "user.privileged";
    private static final String UNPRIVILEGED = "user.unprivileged";
    private static final String LIBWRAP = "user.libwrap";

    /** The users that the process has been divided between. */
    private record Division(Account privileged, Account unprivileged) {}

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Node node;

    private volatile @Nullable Division division;

    @Override
    public boolean hasUser(String user) {
        return ask(() -> UserDatabase.account(user)).isPresent();
    }

    @Override
    public boolean hasGroup(String group) {
        return ask(() -> UserDatabase.hasGroup(group));
    }

    @Override
    public boolean isMember(String user, String group) {
        return ask(() -> UserDatabase.isMember(user, group));
    }

    @Override
    public List<String> verify(Settings settings) {
        Optional<Account> privileged = named(PRIVILEGED, settings).filter(account -> account.uid() != 0);
        Optional<Account> unprivileged = named(UNPRIVILEGED, settings).or(() -> privileged);
        Optional<Account> libwrap = named(LIBWRAP, settings);
        if (privileged.isPresent()
                && libwrap.isPresent()
                && !libwrap.equals(privileged)
                && !libwrap.equals(unprivileged)) {
            throw new CroftException(
                    "%s must be %s or %s, unless %2$s is root".formatted(LIBWRAP, PRIVILEGED, UNPRIVILEGED));
        }
        return List.of();
    }

    @Override
    public synchronized List<String> assume(Settings settings) throws IOException {
        Optional<Account> privileged = named(PRIVILEGED, settings);
        Optional<Account> unprivileged = named(UNPRIVILEGED, settings).or(() -> privileged);
        if (unprivileged.isEmpty()) {
            return List.of();
        }
        Account user = unprivileged.get();
        Division present = division;
        if (present != null) {
            return present.equals(new Division(privileged.orElse(present.privileged()), user))
                    ? List.of()
                    : List.of(
                            "a change to %s or %s takes effect only on a restart".formatted(PRIVILEGED, UNPRIVILEGED));
        } else if (node == null && Credentials.uid() == 0) {
            Account reserve = privileged.orElseGet(() -> new Account("root", 0, Credentials.gid()));
            Credentials.become(user, reserve);
            division = new Division(reserve, user);
            return List.of();
        } else if (user.uid() == Credentials.uid()) {
            return List.of();
        }
        return List.of("%s and %s have no effect, so SOCKS is served as %s: %s"
                .formatted(
                        PRIVILEGED,
                        UNPRIVILEGED,
                        System.getProperty("user.name"),
                        node == null ? "only root can change its user" : "a node's services share one user"));
    }

    @Override
    public <T> T privileged(Work<T> work) throws IOException {
        Division present = division;
        return OwnThread.run("auth-privileged", () -> {
            if (present != null) {
                Credentials.takeUp(present.privileged());
            }
            return work.run();
        });
    }

    /** Whom libwrap's commands are to run as, if the settings say. */
    public Optional<Account> libwrapUser(Settings settings) {
        return named(LIBWRAP, settings).or(() -> named(UNPRIVILEGED, settings)).or(() -> named(PRIVILEGED, settings));
    }

    /** As the process ends, gives it back the right to delete the scratch files that it made as root. */
    @Deactivate
    void stop(BundleContext context) {
        Division present = division;
        if (present != null && context.getBundle(Constants.SYSTEM_BUNDLE_ID).getState() == Bundle.STOPPING) {
            try {
                Credentials.takeUpEverywhere(present.privileged());
            } catch (IOException e) {
                LOG.warn("scratch files will be left behind: {}", Problems.describe(e));
            }
        }
    }

    private static Optional<Account> named(String keyword, Settings settings) {
        return settings.value(keyword)
                .map(name -> ask(() -> UserDatabase.account(name))
                        .orElseThrow(() -> new CroftException(
                                "%s: there is no user '%s'".formatted(keyword, Printable.of(name)))));
    }

    /** A failed look-up is no "no", which would let a client past a rule that blocks a group. */
    private static <T> T ask(Work<T> question) {
        try {
            return Thread.currentThread().isVirtual() ? OwnThread.run("auth-lookup", question) : question.run();
        } catch (IOException e) {
            throw new CroftException("cannot look up users and groups: " + Problems.describe(e), e);
        }
    }
}

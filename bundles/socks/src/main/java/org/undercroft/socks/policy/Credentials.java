package org.undercroft.socks.policy;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.socks.config.Services;
import org.undercroft.socks.protocol.Step;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Offer;
import org.undercroft.support.Problems;

/**
 * What one connection's far end has claimed and proved. Nothing is asked about it twice. Judgements may run on several
 * threads at once, but none while the method is being negotiated.
 */
public final class Credentials implements Subject, Claim {
    private static final Duration IDENT_PATIENCE = Duration.ofSeconds(10);
    private static final Decision NOT_CHOSEN = Decision.refuse("the client did not choose that method");

    private record Proof(String method, String user) {}

    private record Membership(String user, String group) {}

    private record Libwrap(String line) {}

    private final Services services;
    private final Settings settings;
    private final InetSocketAddress local;
    private final InetSocketAddress remote;
    private final Map<Object, Decision> answers = new ConcurrentHashMap<>(2);
    private final Object identLock = new Object();
    private @Nullable Offer offer;
    private int code = AuthMethod.NO_EXCHANGE;
    private Step.@Nullable Login login;
    private @Nullable Proof negotiated;
    private @Nullable String hostsUser;
    private Map<String, Set<Check>> uses = Map.of();
    private boolean identAsked;
    private Optional<String> ident = Optional.empty();
    private volatile @Nullable String provedUser;
    private volatile @Nullable String refusal;

    /** What a method called the client in place of the name that it gave, if that came out only after the login. */
    private volatile @Nullable String trueName;

    /** Until {@link #choose}, only methods that ask the client nothing can succeed. */
    public Credentials(Services services, Settings settings, InetSocketAddress local, InetSocketAddress remote) {
        this.services = services;
        this.settings = settings;
        this.local = local;
        this.remote = remote;
    }

    /** The client has chosen {@code code}. A name that the client rules found stays known. */
    public void choose(Offer offer, int code) {
        this.offer = offer;
        this.code = code;
        hostsUser = provedUser;
    }

    /** The client's own exchange with {@code method} has succeeded. */
    public void conversed(String method, String user) {
        negotiated = new Proof(method, user);
        provedUser = user;
    }

    public void present(Step.Login login) {
        this.login = login;
        answers.keySet().removeIf(Check.class::isInstance);
    }

    /**
     * Whether to tell the client that its password is good. A method that rules use with different settings cannot be
     * asked until the request has come, so its clients are told yes, and are judged by the rules.
     */
    public boolean logIn(Map<String, Set<Check>> uses, Inquiry inquiry) {
        this.uses = uses;
        boolean putOff = false;
        for (Check offered : Objects.requireNonNull(offer).checks()) {
            if (offered.worksWith(AuthMethod.PASSWORD)) {
                Set<Check> checks = uses.getOrDefault(offered.method(), Set.of(offered));
                if (checks.size() > 1) {
                    putOff = true;
                } else if (decide(checks.iterator().next(), inquiry) instanceof Decision.Accepted accepted) {
                    negotiated = new Proof(
                            offered.method(), accepted.user().or(this::user).orElseThrow());
                    return true;
                }
            }
        }
        return putOff;
    }

    public Optional<Step.Login> login() {
        return Optional.ofNullable(login);
    }

    public void wipe() {
        password().ifPresent(password -> Arrays.fill(password, (byte) 0));
    }

    /** The name that a method last proved. */
    public Optional<String> provedUser() {
        return Optional.ofNullable(provedUser);
    }

    /** Why a method last refused. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    @Override
    public Decision submitTo(Check check, boolean toBlock, Inquiry inquiry) {
        if (offer == null ? !check.worksWith(code) : !offer.leadsTo(check, code)) {
            return NOT_CHOSEN;
        }
        Proof proof = negotiated;
        if (proof != null && proof.method().equals(check.method()) && (toBlock || login == null)) {
            return Decision.accept(proof.user());
        }
        if (login == null && code != AuthMethod.NO_EXCHANGE) {
            return NOT_CHOSEN;
        }
        if (login != null && proof == null && toBlock) {
            return Decision.accept(Objects.requireNonNullElse(trueName, login.user()));
        }
        Decision decision = login != null && toBlock ? decideAsUsed(check, inquiry) : decide(check, inquiry);
        if (login != null && proof == null && decision instanceof Decision.Accepted(Optional<String> user)) {
            trueName = user.filter(Predicate.not(login.user()::equals)).orElse(null);
        }
        return hostsUser != null
                        && decision instanceof Decision.Accepted accepted
                        && accepted.user().isEmpty()
                ? Decision.accept(hostsUser)
                : decision;
    }

    @Override
    public boolean isRenamed() {
        return trueName != null;
    }

    /** A failure to find out is thrown, since "no" would let the user past a rule that blocks the group. */
    @Override
    public boolean isMember(String user, String group, Inquiry inquiry) {
        return askOnce(
                        new Membership(user, group),
                        inquiry,
                        () -> services.accounts().isMember(user, group) ? Decision.accept(user) : NOT_CHOSEN)
                instanceof Decision.Accepted;
    }

    @Override
    public Decision submitToHostsAccess(Inquiry inquiry) {
        return askOnce(
                new Libwrap(""),
                inquiry,
                () -> orRefusal(() -> services.wrappers().admit(this, settings)));
    }

    @Override
    public Decision submitToLibwrap(String line, Inquiry inquiry) {
        return askOnce(
                new Libwrap(line),
                inquiry,
                () -> orRefusal(() -> services.wrappers().run(line, this, settings)));
    }

    @Override
    public InetSocketAddress local() {
        return local;
    }

    @Override
    public InetSocketAddress remote() {
        return remote;
    }

    @Override
    public Optional<String> user() {
        return login().map(Step.Login::user);
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // The handshake wraps an array of just the password.
    public Optional<byte[]> password() {
        return login().map(given -> given.password().array());
    }

    @Override
    public Optional<String> identUser() {
        synchronized (identLock) {
            if (!identAsked) {
                identAsked = true;
                ident = services.names().userOf(local, remote, IDENT_PATIENCE);
            }
            return ident;
        }
    }

    /** A rule that blocks a method must catch whoever a pass rule would accept by it, under any settings. */
    private Decision decideAsUsed(Check check, Inquiry inquiry) {
        for (Check use : uses.getOrDefault(check.method(), Set.of())) {
            if (decide(use, inquiry) instanceof Decision.Accepted accepted) {
                return accepted;
            }
        }
        return decide(check, inquiry);
    }

    private Decision decide(Check check, Inquiry inquiry) {
        Decision decision = answers.get(check);
        if (decision == null) {
            AuthMethod method = services.methods().get(check.method());
            if (method == null) {
                decision = Decision.refuse("the method " + check.method() + " is no longer installed");
            } else if (method.blocks()) {
                decision = askOnce(check, inquiry, () -> orRefusal(() -> method.check(this, check.settings())));
            } else {
                decision = orRefusal(() -> method.check(this, check.settings()));
                answers.put(check, decision);
            }
        }
        switch (decision) {
            case Decision.Accepted(Optional<String> user) -> user.ifPresent(name -> provedUser = name);
            case Decision.Refused(String reason) -> refusal = check.method() + ": " + reason;
        }
        return decision;
    }

    /** Only threads that may block take the lock. */
    private Decision askOnce(Object question, Inquiry inquiry, Supplier<Decision> slowly) {
        Decision known = answers.get(question);
        if (known != null) {
            return known;
        }
        inquiry.mayBlock();
        synchronized (this) {
            Decision answer = Objects.requireNonNullElseGet(answers.get(question), slowly);
            answers.put(question, answer);
            return answer;
        }
    }

    private static Decision orRefusal(Supplier<Decision> check) {
        try {
            return check.get();
        } catch (RuntimeException e) {
            return Decision.refuse(Problems.describe(e));
        }
    }
}

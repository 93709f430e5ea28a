package org.undercroft.socks.policy;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Supplier;
import org.undercroft.api.auth.Decision;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.config.Services;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Identity;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Rules;
import org.undercroft.socks.rules.Screening;
import org.undercroft.socks.rules.Verdict;

/** Gives a configuration's verdicts. Immutable. */
public record Judge(Configuration configuration, Services services) {
    public Credentials credentials(InetSocketAddress local, InetSocketAddress remote) {
        return new Credentials(services, configuration.settings(), local, remote);
    }

    /** On a client that has come to {@code arrival}. */
    public Verdict client(Party client, Party arrival, Subject subject, Inquiry inquiry) {
        Optional<String> objection = screen(client, subject, inquiry);
        Optional<Rule> rule = configuration.clientRules().first(client, arrival, Rules.ANY_VERSION, subject, inquiry);
        return objection.isPresent()
                ? new Verdict(client, arrival, rule, objection)
                : carryOut(rule, client, arrival, subject, inquiry);
    }

    /** On a connection, a datagram, or the address that the server is to listen on for BIND. */
    public Verdict request(Operation operation, Party client, Party to, int version, Subject subject, Inquiry inquiry) {
        Optional<Rule> rule = underTrueName(
                subject, () -> configuration.rulesFor(operation).first(client, to, version, subject, inquiry));
        return carryOut(rule, client, to, subject, inquiry);
    }

    /** On whether a client may send datagrams at all. Each is judged again by {@link #request}. */
    public Verdict association(Party client, Party arrival, int version, Subject subject, Inquiry inquiry) {
        Optional<Rule> rule = underTrueName(
                subject,
                () -> configuration
                        .rulesFor(Operation.UDPASSOCIATE)
                        .firstForAnyTarget(client, version, subject, inquiry));
        return carryOut(rule, client, arrival, subject, inquiry);
    }

    /** On a connection or datagram from outside. {@code subject} is its sender. */
    public Verdict reply(
            Operation operation, Party sender, Party client, int version, Subject subject, Inquiry inquiry) {
        Optional<String> objection = screen(sender, subject, inquiry);
        Identity identity = operation == Operation.UDPREPLY ? new Unaskable(subject) : subject;
        Optional<Rule> rule = configuration
                .rulesFor(operation)
                .first(
                        sender,
                        client,
                        version,
                        configuration.screening().authenticatesReplies() ? identity : null,
                        inquiry);
        return objection.isPresent()
                ? new Verdict(sender, client, rule, objection)
                : carryOut(rule, sender, client, subject, inquiry);
    }

    private static Optional<Rule> underTrueName(Subject subject, Supplier<Optional<Rule>> search) {
        Optional<Rule> rule = search.get();
        return subject.isRenamed() ? search.get() : rule;
    }

    private Optional<String> screen(Party host, Subject subject, Inquiry inquiry) {
        Screening screening = configuration.screening();
        if (screening.hostsAccess()
                && subject.submitToHostsAccess(inquiry) instanceof Decision.Refused(String reason)) {
            return Optional.of(reason);
        }
        if ((screening.needsName() || screening.needsTrueName())
                && inquiry.nameOf(host.address()).isEmpty()) {
            boolean named = inquiry.mayBlock().hasName(host.address());
            if (named ? screening.needsTrueName() : screening.needsName()) {
                return Optional.of(named ? "its name does not resolve back to it" : "its address has no name");
            }
        }
        return Optional.empty();
    }

    private static Verdict carryOut(Optional<Rule> rule, Party from, Party to, Subject subject, Inquiry inquiry) {
        Optional<String> line = rule.flatMap(Rule::libwrap);
        return line.isPresent()
                        && subject.submitToLibwrap(line.get(), inquiry) instanceof Decision.Refused(String reason)
                ? new Verdict(from, to, rule, Optional.of(reason))
                : new Verdict(from, to, rule, Optional.empty());
    }

    /** The sender of a datagram, who has no connection that a method could ask about. */
    private record Unaskable(Identity sender) implements Identity {
        @Override
        public Decision submitTo(Check check, boolean toBlock, Inquiry inquiry) {
            return check.isFormality()
                    ? sender.submitTo(check, toBlock, inquiry)
                    : Decision.refuse("a datagram cannot be authenticated");
        }

        @Override
        public boolean isMember(String user, String group, Inquiry inquiry) {
            return sender.isMember(user, group, inquiry);
        }
    }
}

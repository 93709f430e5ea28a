package org.undercroft.socks.policy;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.policy.Admission.Way;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.Route;
import org.undercroft.socks.rules.Routes;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Verdict;

/**
 * Finds the ways by which one client may reach a target.
 *
 * @param operation {@code CONNECT}, or {@code UDPASSOCIATE} for a datagram
 * @param terms those of the client's rule
 */
public record Planner(Judge judge, Operation operation, Party client, int version, Subject subject, Terms terms) {
    private static final int MOST_WAYS = 32;

    /** Resolves {@code asked} if it is a name, once, and judges each of its addresses. */
    public Admission to(InetSocketAddress asked, Inquiry inquiry) {
        List<Party> targets = locate(Party.at(asked), inquiry);
        if (targets.isEmpty()) {
            return new Admission.Impossible(Reply.HOST_UNREACHABLE, "the name does not resolve", Optional.empty());
        }
        List<Way> ways = new ArrayList<>(1);
        Verdict blocked = null;
        Verdict passed = null;
        for (Party target : targets) {
            if (isAllZero(target)) {
                return new Admission.Impossible(
                        Reply.NOT_ALLOWED, "the all-zero address is never allowed", Optional.empty());
            }
            if (!routes().areNone() || judge.configuration().egress().reaches(target.address())) {
                Verdict verdict = judge.request(operation, client, target, version, subject, inquiry);
                if (verdict.passes()) {
                    passed = verdict;
                    addWays(verdict, ways, inquiry);
                } else if (blocked == null) {
                    blocked = verdict;
                }
            }
        }
        if (!ways.isEmpty()) {
            return new Admission.Granted(ways);
        }
        if (passed != null) {
            return new Admission.Impossible(Reply.NETWORK_UNREACHABLE, "no route leads there", Optional.of(passed));
        }
        return blocked != null
                ? new Admission.Blocked(blocked)
                : new Admission.Impossible(
                        Reply.ADDRESS_TYPE_NOT_SUPPORTED, "no external address of that family", Optional.empty());
    }

    /** The addresses of {@code target}, or else the name itself if it is a proxy's to resolve. */
    private List<Party> locate(Party target, Inquiry inquiry) {
        if (target.isResolved()) {
            return List.of(target);
        }
        boolean proxiesFirst = judge.configuration().flags().contains(Configuration.Flag.PROXIES_RESOLVE);
        if (proxiesFirst && isProxied(target, inquiry)) {
            return List.of(target);
        }
        List<Party> found = inquiry.resolve(target);
        return found.isEmpty() && isProxied(target, inquiry) ? List.of(target) : found;
    }

    private boolean isProxied(Party target, Inquiry inquiry) {
        return routes().to(target, operation, client, inquiry).stream()
                .anyMatch(route -> route.proxy().isPresent());
    }

    /** A redirection is the operator's own choice of target, so it is routed but not judged again. */
    private void addWays(Verdict verdict, List<Way> ways, Inquiry inquiry) {
        Terms agreed = verdict.passedBy().terms().over(terms);
        List<Party> targets = agreed.target().isPresent()
                ? locate(agreed.target().get().inPlaceOf(verdict.to()), inquiry)
                : List.of(verdict.to());
        for (Party target : targets) {
            if (isAllZero(target)) {
                continue;
            }
            if (routes().areNone()) {
                add(ways, new Way(verdict, agreed, target.socket(), Optional.empty(), target.socket()));
                continue;
            }
            for (Route route : routes().to(target, operation, client, inquiry)) {
                for (Party hop : inquiry.resolve(route.proxy().map(Party::at).orElse(target))) {
                    add(ways, new Way(verdict, agreed, target.socket(), Optional.of(route), hop.socket()));
                }
            }
        }
    }

    private static void add(List<Way> ways, Way way) {
        if (ways.size() < MOST_WAYS) {
            ways.add(way);
        }
    }

    /** The kernel takes an all-zero address to mean this host, which would get around a block on loopback. */
    private static boolean isAllZero(Party target) {
        return target.isResolved() && target.address().isAnyLocalAddress();
    }

    private Routes routes() {
        return judge.configuration().routes();
    }
}

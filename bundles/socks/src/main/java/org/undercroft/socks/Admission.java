package org.undercroft.socks;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.net.Names;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.Verdict;

/** What becomes of a CONNECT request. */
sealed interface Admission {
    /** The target's addresses that passed, to be tried in order. Nothing else may be connected to. */
    record Granted(List<Verdict> passed) implements Admission {}

    /** Each of the target's addresses was blocked; this is the first. */
    record Blocked(Verdict verdict) implements Admission {}

    /** Refused without a look at the rules. */
    record Impossible(Reply reply, String reason) implements Admission {}

    /** Resolves {@code target} if it is a name, once, and judges each of its addresses. */
    static Admission of(Configuration configuration, Party client, InetSocketAddress target, Names names) {
        Optional<String> name = target.isUnresolved() ? Optional.of(target.getHostString()) : Optional.empty();
        List<InetAddress> addresses = name.map(names::addressesOf).orElseGet(() -> List.of(target.getAddress()));
        if (addresses.isEmpty()) {
            return new Impossible(Reply.HOST_UNREACHABLE, "the name does not resolve");
        }
        // The kernel takes an all-zero address to mean this host, which would get around a block on loopback.
        if (addresses.stream().anyMatch(InetAddress::isAnyLocalAddress)) {
            return new Impossible(Reply.NOT_ALLOWED, "the all-zero address is never allowed");
        }
        List<Verdict> verdicts = addresses.stream()
                .filter(address -> configuration.external().stream().anyMatch(address.getClass()::isInstance))
                .map(address -> new Party(address, target.getPort(), name))
                .map(party -> configuration.connectRules().judge(client, party, names))
                .toList();
        if (verdicts.isEmpty()) {
            return new Impossible(Reply.ADDRESS_TYPE_NOT_SUPPORTED, "no external address of that family");
        }
        List<Verdict> passed = verdicts.stream().filter(Verdict::passes).toList();
        return passed.isEmpty() ? new Blocked(verdicts.getFirst()) : new Granted(passed);
    }
}

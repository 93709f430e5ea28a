package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Names;

/**
 * One judgement's access to whatever may block. It asks each question once, so that all the rules see the same answers.
 *
 * <p>A judgement is first tried on the connection's own thread, where most finish. One that turns out to need a lookup is
 * abandoned, and begun again on a thread that may block. So it must change nothing before it calls {@link #mayBlock}.
 */
public final class Inquiry {
    private static final Inquiry HASTY = new Inquiry(null);

    private final @Nullable Names source;
    private final Map<String, List<InetAddress>> addresses = new HashMap<>();
    private final Map<InetAddress, Optional<String>> names = new HashMap<>();

    private Inquiry(@Nullable Names source) {
        this.source = source;
    }

    /** For a thread that may block. */
    public static Inquiry patient(Names names) {
        return new Inquiry(names);
    }

    /** The answer to {@code question}, unless finding it could block. */
    public static <T> Optional<T> atOnce(Function<Inquiry, T> question) {
        try {
            return Optional.of(question.apply(HASTY));
        } catch (WouldBlock _) {
            return Optional.empty();
        }
    }

    /** Gives {@code then} the answer to {@code question}: at once if it can, and otherwise as a later callback. */
    public static <T> void ask(Connection connection, Function<Inquiry, T> question, Consumer<T> then) {
        atOnce(question).ifPresentOrElse(then, () -> connection.lookUp(names -> question.apply(patient(names)), then));
    }

    /** To be called before anything that may block. It does not return on a thread that must not. */
    public Names mayBlock() {
        if (source == null) {
            throw new WouldBlock();
        }
        return source;
    }

    public List<InetAddress> addressesOf(String host) {
        Names service = mayBlock();
        return addresses.computeIfAbsent(host.toLowerCase(Locale.ROOT), service::addressesOf);
    }

    /** The name of {@code address}, if it has one that resolves back to it. */
    public Optional<String> nameOf(InetAddress address) {
        Names service = mayBlock();
        return names.computeIfAbsent(address, _ -> service.nameOf(address).map(Party::canonical));
    }

    /** {@code party} itself if it is resolved, and otherwise at each address of its name. */
    public List<Party> resolve(Party party) {
        return party.isResolved()
                ? List.of(party)
                : addressesOf(party.socket().getHostString()).stream()
                        .map(party::foundAt)
                        .toList();
    }

    private static final class WouldBlock extends RuntimeException {
        WouldBlock() {
            super("a lookup would block the event loop", null, false, false);
        }
    }
}

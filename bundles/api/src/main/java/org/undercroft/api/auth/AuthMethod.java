package org.undercroft.api.auth;

import java.util.List;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A way to authenticate SOCKS clients. It is a service whose {@code name} property is the word that
 * {@code socksmethod:} and {@code clientmethod:} use. It is called from many threads at once.
 *
 * <p>A method that checks passwords needs only {@link #codes} and {@link #check}. The built-in {@code htpasswd} is one:
 * {@code socksmethod: htpasswd} reads the file that {@code htpasswd.file:} names, or else {@code sockd.passwd} beside
 * the configuration. Every other method in Dante's manuals is a service too, {@code none} and {@code pam} included.
 */
@ConsumerType
public interface AuthMethod {
    /** The code of a method that asks the client nothing. Only these serve SOCKS 4, client rules and replies. */
    int NO_EXCHANGE = 0;

    /** The code for a name and password, which the server collects as RFC 1929 says. */
    int PASSWORD = 2;

    /** The SOCKS 5 method codes that this can work with, best first. Any but the two above needs {@link #begin}. */
    List<Integer> codes();

    /** The keywords that this reads from its {@link Settings}. Each may be given globally or in a rule. */
    default Set<String> keywords() {
        return Set.of();
    }

    /**
     * Vets settings that this method will be used with, when a configuration is read. May block.
     *
     * @return warnings
     * @throws CroftException if the method cannot work with them; the server adds the file and line
     */
    default List<String> verify(Settings settings) {
        return List.of();
    }

    /** Whether {@link #check} may block. If not, the server may call it on a connection's own thread. */
    default boolean blocks() {
        return true;
    }

    /**
     * Judges a client that came by {@link #NO_EXCHANGE} or {@link #PASSWORD}. The server asks at most once a connection
     * for equal settings, and takes an exception as a refusal.
     */
    Decision check(Claim claim, Settings settings);

    /** Starts to talk to a client that chose a code of this method's own. Must not block. */
    default Exchange begin(Claim claim, Settings settings) {
        throw new UnsupportedOperationException("this method has no exchange of its own");
    }
}

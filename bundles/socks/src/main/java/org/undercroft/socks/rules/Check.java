package org.undercroft.socks.rules;

import java.util.List;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Settings;

/**
 * An authentication method, with the settings that one part of a configuration gives it. A configuration has one
 * instance for each pair, so these are compared by identity. The service is looked up at each use, since it may have been
 * replaced.
 */
public final class Check {
    private final String method;
    private final Settings settings;
    private final List<Integer> codes;
    private final boolean blocks;

    public Check(String name, AuthMethod method, Settings settings) {
        this.method = name;
        this.settings = settings;
        this.codes = List.copyOf(method.codes());
        this.blocks = method.blocks();
    }

    public String method() {
        return method;
    }

    public Settings settings() {
        return settings;
    }

    public List<Integer> codes() {
        return codes;
    }

    public boolean worksWith(int code) {
        return codes.contains(code);
    }

    /** Whether this asks nothing of the client or of anyone else, as {@code none} does. */
    public boolean isFormality() {
        return !blocks && codes.equals(List.of(AuthMethod.NO_EXCHANGE));
    }

    /** Whether the method holds a conversation of its own, as GSSAPI does. */
    public boolean converses() {
        return !worksWith(AuthMethod.NO_EXCHANGE) && !worksWith(AuthMethod.PASSWORD);
    }
}

package org.undercroft.gssapi;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Exchange;
import org.undercroft.api.auth.Settings;
import org.undercroft.support.Problems;

/** Authenticates a client by its Kerberos ticket. */
@Component(property = "name=gssapi")
public final class GssapiMethod implements AuthMethod {
    private static final int CODE = 1;

    /**
     * Has the JDK choose a fresh key for each session. Its memory of tickets already used ends with the process, and a
     * recorded session could otherwise be played to the next.
     */
    private static final String FRESH_KEYS = "sun.security.krb5.acceptor.subkey";

    private final Accounts accounts;
    private final boolean setFreshKeys;

    @Activate
    public GssapiMethod(@Reference Accounts accounts) {
        this.accounts = accounts;
        setFreshKeys = System.getProperties().putIfAbsent(FRESH_KEYS, "true") == null;
    }

    @Deactivate
    void stop() {
        if (setFreshKeys) {
            System.clearProperty(FRESH_KEYS);
        }
    }

    @Override
    public List<Integer> codes() {
        return List.of(CODE);
    }

    @Override
    public Set<String> keywords() {
        return Terms.KEYWORDS;
    }

    @Override
    public List<String> verify(Settings settings) {
        Terms terms = Terms.of(settings);
        try {
            return accounts.privileged(() -> {
                Keytabs.check(terms.keytab());
                return List.of();
            });
        } catch (IOException e) {
            return List.of(Problems.describe(e) + "; gssapi refuses every client until gssapi.keytab can be read");
        }
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        return Decision.refuse("the client showed no Kerberos ticket");
    }

    @Override
    public Exchange begin(Claim claim, Settings settings) {
        return new Negotiation(Terms.of(settings), accounts);
    }
}

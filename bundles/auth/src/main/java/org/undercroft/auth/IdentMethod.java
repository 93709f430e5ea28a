package org.undercroft.auth;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.support.Printable;

/** Believes the client's host about who the user is, provided that the name has an account here. */
@Component(property = "name=rfc931")
public final class IdentMethod implements AuthMethod {
    private final Accounts accounts;

    @Activate
    public IdentMethod(@Reference Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public List<Integer> codes() {
        return List.of(NO_EXCHANGE);
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        return claim.identUser()
                .map(user -> accounts.hasUser(user)
                        ? Decision.accept(user)
                        : Decision.refuse("ident names '%s', who has no account here".formatted(Printable.of(user))))
                .orElseGet(() -> Decision.refuse("the client's host gave no ident answer"));
    }
}

package org.undercroft.auth;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;

/** Accepts everyone. */
@Component(property = "name=none")
public final class NoneMethod implements AuthMethod {
    @Override
    public List<Integer> codes() {
        return List.of(NO_EXCHANGE);
    }

    @Override
    public boolean blocks() {
        return false;
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        return new Decision.Accepted(Optional.empty());
    }
}

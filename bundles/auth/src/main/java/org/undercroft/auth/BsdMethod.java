package org.undercroft.auth;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;

/** Exists so that a configuration from a BSD is told what to do instead. */
@Component(property = "name=bsdauth")
public final class BsdMethod implements AuthMethod {
    private static final String REFUSAL = "bsdauth needs BSD Authentication, which Linux lacks; use pam.username";

    @Override
    public List<Integer> codes() {
        return List.of(PASSWORD);
    }

    @Override
    public Set<String> keywords() {
        return Set.of("bsdauth.stylename");
    }

    @Override
    public List<String> verify(Settings settings) {
        throw new CroftException(REFUSAL);
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        return Decision.refuse(REFUSAL);
    }
}

package org.undercroft.socks.config;

import java.util.Map;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.TcpWrappers;
import org.undercroft.api.net.Names;

/** What a server asks of other bundles. Each may be replaced at any time, so none is to be kept. */
public interface Services {
    Names names();

    /** By name. */
    Map<String, AuthMethod> methods();

    /** Throws a {@link CroftException} if there is none. */
    Accounts accounts();

    /** Throws a {@link CroftException} if there is none. */
    TcpWrappers wrappers();
}

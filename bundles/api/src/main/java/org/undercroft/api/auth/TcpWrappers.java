package org.undercroft.api.auth;

import org.osgi.annotation.versioning.ProviderType;

/** The host's libwrap. Every method may block, and a client is refused if libwrap cannot be asked. */
@ProviderType
public interface TcpWrappers {
    /**
     * Vets {@code libwrap.hosts_access: yes}.
     *
     * @throws CroftException if it cannot be honoured
     */
    void verify();

    /**
     * Vets the rest of a rule's {@code libwrap:} line.
     *
     * @throws CroftException if it cannot be honoured
     */
    void verify(String line);

    /** Asks {@code hosts.allow} and {@code hosts.deny} about a client. The settings are the global ones. */
    Decision admit(Claim claim, Settings settings);

    /** Carries out the {@code libwrap:} line of a rule that matched. A refusal blocks what the rule would pass. */
    Decision run(String line, Claim claim, Settings settings);
}

package org.undercroft.api.auth;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** The host's users and groups, and which of them this process acts as. Every method may block. */
@ProviderType
public interface Accounts {
    /** The global keywords that this reads. The old {@code user.notprivileged} is to be given as the second. */
    List<String> KEYWORDS = List.of("user.privileged", "user.unprivileged", "user.libwrap");

    boolean hasUser(String user);

    boolean hasGroup(String group);

    /** Whether {@code group} is the user's own, or lists the name. The name need not have an account. */
    boolean isMember(String user, String group);

    /**
     * Vets the {@link #KEYWORDS}, and changes nothing.
     *
     * @return warnings
     * @throws CroftException if one names no user
     */
    List<String> verify(Settings settings);

    /**
     * Makes the process run as {@code user.unprivileged}. A server calls this each time that it applies a
     * configuration, once it is listening and has opened its files. A node is shared, and keeps its user. So does a
     * process that is not root's, or that has changed already.
     *
     * @return warnings, of whatever was asked for and not done
     * @throws IOException if the change failed; the server must then not serve that configuration
     */
    List<String> assume(Settings settings) throws IOException;

    /** Does {@code work} as {@code user.privileged}, perhaps on another thread, and waits for it. */
    <T> T privileged(Work<T> work) throws IOException;

    /** Something that needs privilege, such as reading a secret file. It must start no thread that outlives it. */
    @ConsumerType
    @FunctionalInterface
    interface Work<T> {
        T run() throws IOException;
    }
}

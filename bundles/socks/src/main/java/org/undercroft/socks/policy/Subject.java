package org.undercroft.socks.policy;

import org.undercroft.api.auth.Decision;
import org.undercroft.socks.rules.Identity;
import org.undercroft.socks.rules.Inquiry;

/** A host that is being judged, which libwrap may also have a view on. */
public interface Subject extends Identity {
    /** What {@code hosts.allow} and {@code hosts.deny} say. */
    Decision submitToHostsAccess(Inquiry inquiry);

    /** Carries out a rule's {@code libwrap:} line. */
    Decision submitToLibwrap(String line, Inquiry inquiry);

    /** Whether a pass rule's method has changed the user's name, so that earlier block rules saw the wrong one. */
    default boolean isRenamed() {
        return false;
    }
}

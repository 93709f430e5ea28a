package org.undercroft.socks.rules;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.auth.Decision;

/**
 * A rule's conditions on the client: one of the checks accepts it, under a name that fits. An empty set asks nothing.
 *
 * @param anyone whether the rule holds however the client came, which a block rule does unless it says otherwise
 */
public record Who(List<Check> checks, Set<String> users, Set<String> groups, boolean anyone) {
    public boolean needsName() {
        return !users.isEmpty() || !groups.isEmpty();
    }

    /** Whether this certainly holds of every client that {@code other} holds of. */
    public boolean contains(Who other) {
        return anyone
                || (!other.anyone
                        && checks.containsAll(other.checks)
                        && within(other.users, users)
                        && within(other.groups, groups));
    }

    boolean holdsOf(Identity identity, boolean toBlock, Inquiry inquiry) {
        if (anyone) {
            return true;
        }
        for (Check check : checks) {
            if (identity.submitTo(check, toBlock, inquiry) instanceof Decision.Accepted(Optional<String> user)
                    && (!needsName() || (user.isPresent() && fits(user.get(), identity, inquiry)))) {
                return true;
            }
        }
        return false;
    }

    private boolean fits(String user, Identity identity, Inquiry inquiry) {
        return (users.isEmpty() || users.contains(user))
                && (groups.isEmpty() || groups.stream().anyMatch(group -> identity.isMember(user, group, inquiry)));
    }

    private static boolean within(Set<String> narrow, Set<String> wide) {
        return wide.isEmpty() || (!narrow.isEmpty() && wide.containsAll(narrow));
    }
}

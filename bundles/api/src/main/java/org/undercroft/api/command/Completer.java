package org.undercroft.api.command;

import java.io.IOException;
import java.util.Collection;
import org.osgi.annotation.versioning.ConsumerType;

/** Suggests values for an option or operand. */
@ConsumerType
@FunctionalInterface
public interface Completer {
    /** Every value that would fit after the words typed so far. It must change nothing; a failure means none. */
    Collection<String> candidates(Invocation soFar) throws IOException;
}

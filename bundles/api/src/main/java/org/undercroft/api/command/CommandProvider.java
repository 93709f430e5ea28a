package org.undercroft.api.command;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that adds commands. The shell parses their options and supplies their help and completion. */
@ConsumerType
public interface CommandProvider {
    /** Asked once, when the service appears. */
    List<Command> commands();
}

package org.undercroft.api.key;

import java.time.Instant;
import java.time.ZoneId;
import org.osgi.annotation.versioning.ProviderType;

/** The service that reads dates as people type them. */
@ProviderType
public interface Dates {
    /**
     * Gives {@link Key#FOREVER} for {@code forever}.
     *
     * @throws UsageException with the reason, if {@code text} is no date or an ambiguous one
     */
    Instant parse(String text, Instant now, ZoneId zone);
}

package org.undercroft.api.status;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Takes the figures of one {@link StatusSource}, for the length of one call.
 *
 * <p>Names of figures and labels are in lower case with underscores, and end with any unit: the counter {@code
 * sent_bytes} of the source {@code tripe} is the metric {@code croft_tripe_sent_bytes_total}. Labels come in pairs of a
 * name and a value, as in {@code "peer", "bob"}. A figure may be given many times with different values of the same
 * labels, and {@code status} then shows the sum.
 */
@ProviderType
public interface Report {
    /** A total that only grows, until its source restarts. */
    void counter(String name, String help, long value, String... labels);

    /** A present amount. */
    void gauge(String name, String help, double value, String... labels);

    /** Something that needs an operator. It makes the node unhealthy for as long as it is reported. */
    void problem(String description);
}

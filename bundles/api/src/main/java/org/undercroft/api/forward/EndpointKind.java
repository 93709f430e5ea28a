package org.undercroft.api.forward;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A kind of source and target. Its service's {@value #NAME} property is the keyword that introduces one in a
 * configuration, and should also be the first part of its options' names.
 */
@ConsumerType
public interface EndpointKind {
    String NAME = "name";

    /** The grammar of what follows the keyword, for {@code fw --grammar}. It may have several lines. */
    String syntax();

    /** Reads what follows the keyword, up to any options. */
    Draft<Source> readSource(Words in);

    /** Reads what follows the keyword, up to any options. */
    Draft<Target> readTarget(Words in);

    default List<Setting<?>> sourceSettings() {
        return List.of();
    }

    default List<Setting<?>> targetSettings() {
        return List.of();
    }

    /** Whether its sources are {@link Source.Listening}, and so also take {@code socket.conn} and the like. */
    default boolean listens() {
        return false;
    }

    /** Whether it carries datagrams and not a stream. Such a source is joined only to a target of its own kind. */
    default boolean datagrams() {
        return false;
    }

    /** A source or target that lacks only its options. */
    @ConsumerType
    @FunctionalInterface
    interface Draft<T> {
        /**
         * Must open and start nothing: the configuration may be only being checked, or may yet be refused.
         *
         * @throws org.undercroft.api.CroftException if the options do not fit; the forwarder adds the place
         */
        T complete(Settings settings, Surroundings surroundings);
    }
}

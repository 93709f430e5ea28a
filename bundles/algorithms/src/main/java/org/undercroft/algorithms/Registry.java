package org.undercroft.algorithms;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.crypto.Algorithm;

/** Algorithms that are added by hand, for use where there is no framework. The latest of a name is preferred. */
public final class Registry extends Composer {
    private final List<Algorithm> algorithms = new CopyOnWriteArrayList<>();

    public void add(Algorithm algorithm) {
        algorithms.addFirst(algorithm);
    }

    public void remove(Algorithm algorithm) {
        algorithms.remove(algorithm);
    }

    @Override
    <T extends Algorithm> List<T> registered(Class<T> kind, String name) {
        return ofKind(kind).filter(algorithm -> algorithm.name().equals(name)).toList();
    }

    @Override
    Set<String> registeredNames(Class<? extends Algorithm> kind) {
        return ofKind(kind).map(Algorithm::name).collect(Collectors.toCollection(TreeSet::new));
    }

    private <T extends Algorithm> Stream<T> ofKind(Class<T> kind) {
        return algorithms.stream().filter(kind::isInstance).map(kind::cast);
    }
}

package org.undercroft.algorithms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Construction;
import org.undercroft.api.crypto.MissingAlgorithmException;

/**
 * Adds to the registered algorithms those that the constructions make from them. Nothing is remembered between calls,
 * so a composed algorithm comes and goes with its parts.
 */
abstract class Composer implements Algorithms {
    /** Those registered under exactly this name, the preferred one first. */
    abstract <T extends Algorithm> List<T> registered(Class<T> kind, String name);

    abstract Set<String> registeredNames(Class<? extends Algorithm> kind);

    @Override
    public <T extends Algorithm> Optional<T> find(Class<T> kind, String name) {
        List<T> whole = registered(kind, name);
        if (!whole.isEmpty()) {
            return Optional.of(whole.getFirst());
        }
        for (Construction<?, ?> construction : constructionsEnding(kind, name)) {
            Optional<? extends Algorithm> composed = compose(construction, baseName(name, construction));
            if (composed.isPresent()) {
                return Optional.of(kind.cast(composed.get()));
            }
        }
        return Optional.empty();
    }

    @Override
    public <T extends Algorithm> T require(Class<T> kind, String name) {
        Optional<T> found = find(kind, name);
        if (found.isEmpty()) {
            throw new MissingAlgorithmException(explainAbsence(kind, name));
        }
        return found.get();
    }

    @Override
    public SortedSet<String> names(Class<? extends Algorithm> kind) {
        return Collections.unmodifiableSortedSet(names(kind, new HashSet<>()));
    }

    /** A construction may make the kind that it takes, so none that is {@code inUse} is applied a second time. */
    private SortedSet<String> names(Class<? extends Algorithm> kind, Set<Construction<?, ?>> inUse) {
        SortedSet<String> names = new TreeSet<>(registeredNames(kind));
        for (String suffix : registeredNames(Construction.class)) {
            for (Construction<?, ?> construction : constructions(kind, suffix)) {
                if (inUse.add(construction)) {
                    for (String base : names(construction.baseKind(), inUse)) {
                        if (compose(construction, base).isPresent()) {
                            names.add(base + "-" + suffix);
                        }
                    }
                    inUse.remove(construction);
                }
            }
        }
        return names;
    }

    private String explainAbsence(Class<? extends Algorithm> kind, String name) {
        List<Construction<?, ?>> constructions = constructionsEnding(kind, name);
        if (constructions.isEmpty()) {
            return Absences.unknown(kind, name, names(kind));
        }
        Construction<?, ?> construction = constructions.getFirst();
        String base = baseName(name, construction);
        return Absences.ofPart(
                kind,
                name,
                find(construction.baseKind(), base).isPresent()
                        ? Absences.unsuited(construction, base)
                        : explainAbsence(construction.baseKind(), base));
    }

    private <B extends Algorithm, T extends Algorithm> Optional<T> compose(
            Construction<B, T> construction, String baseName) {
        Optional<B> base = find(construction.baseKind(), baseName);
        return base.isPresent() ? construction.over(base.get()) : Optional.empty();
    }

    private List<Construction<?, ?>> constructionsEnding(Class<? extends Algorithm> kind, String name) {
        List<Construction<?, ?>> found = new ArrayList<>();
        for (String suffix : registeredNames(Construction.class)) {
            if (name.endsWith("-" + suffix)) {
                found.addAll(constructions(kind, suffix));
            }
        }
        return found;
    }

    private List<Construction<?, ?>> constructions(Class<? extends Algorithm> kind, String suffix) {
        List<Construction<?, ?>> found = new ArrayList<>();
        for (Construction<?, ?> construction : registered(Construction.class, suffix)) {
            if (kind.isAssignableFrom(construction.resultKind())) {
                found.add(construction);
            }
        }
        return found;
    }

    private static String baseName(String name, Construction<?, ?> construction) {
        return name.substring(0, name.length() - construction.name().length() - 1);
    }
}

package org.undercroft.tripe.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named values that one version of this bundle leaves for the next. They are of the JDK's and the api's types alone.
 * The names are a format: a version may add to them, and must go on reading the old ones.
 */
public record Parcel(Map<String, Object> contents) {
    public Parcel() {
        this(new HashMap<>());
    }

    /** Leaves a null out. */
    public Parcel with(String name, @Nullable Object value) {
        if (value != null) {
            contents.put(name, value instanceof Parcel parcel ? parcel.contents : value);
        }
        return this;
    }

    public Parcel withAll(String name, Stream<Parcel> parcels) {
        return with(name, parcels.map(Parcel::contents).toList());
    }

    public <T> @Nullable T find(String name, Class<T> type) {
        return type.cast(contents.get(name));
    }

    public <T> T get(String name, Class<T> type) {
        return Objects.requireNonNull(find(name, type), () -> "the previous version left no " + name);
    }

    public long number(String name) {
        return get(name, Number.class).longValue();
    }

    public boolean flag(String name) {
        return get(name, Boolean.class);
    }

    public String text(String name) {
        return get(name, String.class);
    }

    /** A copy, because the original is about to be wiped. */
    public byte[] bytes(String name) {
        return get(name, byte[].class).clone();
    }

    public <T> List<T> list(String name, Class<T> type) {
        List<?> items = get(name, List.class);
        return items.stream().map(type::cast).toList();
    }

    public Parcel part(String name) {
        return of(get(name, Map.class));
    }

    public List<Parcel> parts(String name) {
        return list(name, Object.class).stream().map(Parcel::of).toList();
    }

    @SuppressWarnings("unchecked") // Every map inside came from a parcel.
    private static Parcel of(Object map) {
        return new Parcel((Map<String, Object>) map);
    }
}

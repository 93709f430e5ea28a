package org.undercroft.testkit;

import java.nio.file.Path;
import java.util.Objects;

/** Places in the source tree under test. */
public final class Checkout {
    private Checkout() {}

    public static Path root() {
        return Path.of(Objects.requireNonNull(System.getProperty("undercroft.checkout"), "run tests with ./check"));
    }

    /** The {@code croft} command. */
    public static String croft() {
        return root().resolve("croft").toString();
    }

    /** The folder that {@code ./croft} runs from, with {@code lib/} and {@code features/}. */
    public static Path built() {
        return root().resolve("target/built/current");
    }
}

package org.undercroft.launcher;

/** The command line of {@code croft} itself is wrong. */
final class Misuse extends RuntimeException {
    Misuse(String message) {
        super(message);
    }
}

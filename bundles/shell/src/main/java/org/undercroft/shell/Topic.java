package org.undercroft.shell;

/** The help for a command that does not describe itself. */
record Topic(String usage, String summary, String example) {
    String text() {
        return "Usage: %s\n%s\n\nExample:\n  %s".formatted(usage, summary, example);
    }
}

package org.undercroft.support;

/** The {@code croft} command that started this process. */
public final class Croft {
    private Croft() {}

    /** Its path, for starting another. */
    public static String command() {
        return System.getProperty("undercroft.command", "croft");
    }
}

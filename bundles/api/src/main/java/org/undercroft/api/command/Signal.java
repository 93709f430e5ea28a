package org.undercroft.api.command;

/** A request from outside to a running command. Ctrl-C is {@link #INT}, and a caller that vanishes is {@link #TERM}. */
public enum Signal {
    HUP,
    INT,
    TERM
}

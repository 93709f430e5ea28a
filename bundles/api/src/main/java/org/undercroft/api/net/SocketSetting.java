package org.undercroft.api.net;

/** A call of {@code setsockopt} with an integer value. The numbers are the system's. */
public record SocketSetting(int level, int option, int value) {}

package org.undercroft.api.net;

/**
 * Open file descriptors of any kind, handed to the network to read, write and close. It makes them non-blocking, so a
 * pipe or terminal that another process shares should be opened afresh rather than duplicated.
 *
 * @param input what the connection reads
 * @param output what it writes; the same number as {@code input} only for a socket
 */
public record Descriptors(int input, int output) {}

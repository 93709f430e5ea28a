package org.undercroft.socks.rules;

/**
 * What is asked of every host that comes to the server, before any rule.
 *
 * @param hostsAccess libwrap must admit it
 * @param needsName its address must have a name
 * @param needsTrueName any name that it has must resolve back to it
 * @param authenticatesReplies rules' methods, users and groups apply to the senders of replies too
 */
public record Screening(boolean hostsAccess, boolean needsName, boolean needsTrueName, boolean authenticatesReplies) {}

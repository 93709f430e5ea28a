package org.undercroft.auth.host;

/** A user of this host, with the user's own group. */
public record Account(String name, int uid, int gid) {}

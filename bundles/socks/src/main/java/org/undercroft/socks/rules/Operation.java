package org.undercroft.socks.rules;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a socks rule's {@code command:} can name. */
public enum Operation {
    CONNECT("tcp"),
    BIND("tcp"),
    BINDREPLY("tcp"),
    UDPASSOCIATE("udp"),
    UDPREPLY("udp");

    private final String protocol;
    private final String word = name().toLowerCase(Locale.ROOT);

    Operation(String protocol) {
        this.protocol = protocol;
    }

    public static List<String> words() {
        return Stream.of(values()).map(Operation::word).toList();
    }

    public static Operation named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    public String word() {
        return word;
    }

    public String protocol() {
        return protocol;
    }

    /** Whether this comes from outside, so that a rule's {@code to} is the client. */
    public boolean isReply() {
        return this == BINDREPLY || this == UDPREPLY;
    }
}

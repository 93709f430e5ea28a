package org.undercroft.tripe.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of datagram, each with the byte that starts it. */
public enum Message {
    PACKET(0x00, "packet"),
    PRE_CHALLENGE(0x10, "pre-challenge"),
    CHALLENGE(0x11, "challenge"),
    REPLY(0x12, "reply"),
    SWITCH_REQUEST(0x13, "switch-rq"),
    SWITCH_OK(0x14, "switch-ok"),
    TOKEN_REQUEST(0x15, "token-rq"),
    TOKEN(0x16, "token"),
    KNOCK(0x17, "knock"),
    NOP(0x20, "nop"),
    PING(0x21, "ping"),
    PONG(0x22, "pong"),
    ENCRYPTED_PING(0x23, "eping"),
    ENCRYPTED_PONG(0x24, "epong"),
    GREET(0x25, "greet"),
    BYE(0x26, "bye");

    public static final int CATEGORY_MASK = 0xf0;

    private static final List<Optional<Message>> BY_CODE = IntStream.range(0, 256)
            .mapToObj(code ->
                    Stream.of(values()).filter(type -> type.code == code).findAny())
            .toList();

    private final int code;
    private final String label;

    Message(int code, String label) {
        this.code = code;
        this.label = label;
    }

    public static Optional<Message> of(byte code) {
        return BY_CODE.get(Byte.toUnsignedInt(code));
    }

    public int code() {
        return code;
    }

    /** What warnings and traces call it. */
    public String label() {
        return label;
    }

    public boolean isKeyExchange() {
        return (code & CATEGORY_MASK) == PRE_CHALLENGE.code;
    }

    /** Whether its whole body is ciphertext under one of the peer's keysets. */
    public boolean isSealed() {
        return this == PACKET || this == ENCRYPTED_PING || this == ENCRYPTED_PONG || this == BYE;
    }

    /** A datagram of this type, whose body is {@code parts}. */
    public byte[] with(byte[]... parts) {
        return Wire.join(new byte[] {(byte) code}, Wire.join(parts));
    }
}

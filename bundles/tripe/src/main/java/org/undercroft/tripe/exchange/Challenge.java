package org.undercroft.tripe.exchange;

import org.undercroft.tripe.bulk.Keyset;

/** A peer's challenge whose check value was right, with our answer and the keys that it would lead to. */
final class Challenge {
    final byte[] element;
    final byte[] cookie;
    final byte[] checkValue;
    final byte[] answer;
    final Keyset keyset;

    Challenge(byte[] element, byte[] cookie, byte[] checkValue, byte[] answer, Keyset keyset) {
        this.element = element;
        this.cookie = cookie;
        this.checkValue = checkValue;
        this.answer = answer;
        this.keyset = keyset;
    }
}

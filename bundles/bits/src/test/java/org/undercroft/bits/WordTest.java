package org.undercroft.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.undercroft.api.bits.Word;

/** Compares each operation with the same one done on a string of binary or hexadecimal digits. */
class WordTest {
    private static String digits(Word word, long value) {
        String all = "0".repeat(64) + Long.toBinaryString(value);
        return all.substring(all.length() - word.bits());
    }

    private static long parse(String digits) {
        return Long.parseUnsignedLong(digits, 2);
    }

    @Property(seed = "1")
    void rotationsMoveDigitsRound(@ForAll Word word, @ForAll long value, @ForAll int count) {
        String twice = digits(word, value).repeat(2);
        int turn = Math.floorMod(count, word.bits());
        assertThat(word.rotateLeft(value, count)).isEqualTo(parse(twice.substring(turn, turn + word.bits())));
        assertThat(word.rotateRight(value, count))
                .isEqualTo(parse(twice.substring(word.bits() - turn, 2 * word.bits() - turn)));
    }

    @Property(seed = "2")
    void shiftsDropDigits(@ForAll Word word, @ForAll long value, @ForAll @IntRange(max = 130) int count) {
        String zeros = "0".repeat(count);
        assertThat(word.shiftLeft(value, count)).isEqualTo(parse((digits(word, value) + zeros).substring(count)));
        assertThat(word.shiftRight(value, count))
                .isEqualTo(parse((zeros + digits(word, value)).substring(0, word.bits())));
    }

    @Property(seed = "3")
    void storesAndLoadsTouchOnlyTheirOwnBytes(@ForAll Word word, @ForAll long value) {
        String digits = digits(word, value);
        byte[] big = new byte[word.bytes() + 2];
        byte[] little = big.clone();
        for (int i = 0; i < word.bytes(); i++) {
            big[1 + i] = (byte) parse(digits.substring(8 * i, 8 * i + 8));
            little[word.bytes() - i] = big[1 + i];
        }
        assertThat(word.loadBig(big, 1)).isEqualTo(parse(digits));
        assertThat(word.loadLittle(little, 1)).isEqualTo(parse(digits));

        byte[] stored = new byte[big.length];
        word.storeBig(stored, 1, value);
        assertThat(stored).isEqualTo(big);
        word.storeLittle(stored, 1, value);
        assertThat(stored).isEqualTo(little);
    }

    @ParameterizedTest
    @EnumSource
    void wordsThatStickOutOfTheArrayAreRefused(Word word) {
        byte[] bytes = new byte[word.bytes()];
        for (int offset : new int[] {-1, 1, Integer.MAX_VALUE}) {
            assertThatThrownBy(() -> word.loadBig(bytes, offset)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> word.storeBig(bytes, offset, -1)).isInstanceOf(IndexOutOfBoundsException.class);
        }
        assertThat(bytes).containsOnly(0);
    }

    @Test
    void negativeShiftsAreRefused() {
        assertThatThrownBy(() -> Word.U32.shiftLeft(1, -1)).isInstanceOf(IllegalArgumentException.class);
    }
}

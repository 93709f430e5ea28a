package org.undercroft.bits;

import java.io.IOException;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undercroft.api.bits.Word;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;

/** One run of a {@code bits} command: reads its numbers and prints its results, at its width. */
record Calculation(Invocation call, Word word) {
    private static final List<String> WIDTHS =
            Stream.of(Word.values()).map(word -> Integer.toString(word.bits())).toList();

    static final Option WIDTH = Option.valued("-w --width", "BITS", "8, 16, 24, 32 or 64, which is the default")
            .completedBy(_ -> WIDTHS);
    static final Option DECIMAL = Option.flag("-d --decimal", "Print in decimal, not hexadecimal");

    private static final Pattern NUMBER =
            Pattern.compile("(-?)(?:0[xX](\\p{XDigit}{1,64})|0[bB]([01]{1,256})|([0-9]{1,78}))");

    static Calculation of(Invocation call) {
        String width = call.value(WIDTH).orElse("64");
        for (Word word : Word.values()) {
            if (Integer.toString(word.bits()).equals(width)) {
                return new Calculation(call, word);
            }
        }
        throw new UsageException("--width needs 8, 16, 24, 32 or 64, not '%s'".formatted(width));
    }

    /** The operand at {@code index}, which must fit the width, unsigned or in two's complement. */
    long value(int index) {
        BigInteger number = number(index);
        if (number.bitLength() + (number.signum() < 0 ? 1 : 0) > word.bits()) {
            throw new UsageException("%s does not fit in %d bits; bits:get truncates a number"
                    .formatted(call.operands().get(index), word.bits()));
        }
        return word.truncate(number.longValue());
    }

    /** The low 64 bits of the operand at {@code index}. */
    long truncated(int index) {
        return number(index).longValue();
    }

    int count(int index) {
        BigInteger number = number(index);
        if (number.signum() < 0 || number.bitLength() >= Integer.SIZE) {
            throw new UsageException("COUNT must be from 0 to %d, not %s"
                    .formatted(Integer.MAX_VALUE, call.operands().get(index)));
        }
        return number.intValue();
    }

    private BigInteger number(int index) {
        String text = call.operands().get(index);
        Matcher parts = NUMBER.matcher(text);
        if (!parts.matches()) {
            throw new UsageException("'%s' is not a number such as 42, 0x2a or 0b101010".formatted(text));
        }
        if (parts.group(2) != null) {
            return new BigInteger(parts.group(1) + parts.group(2), 16);
        }
        return parts.group(3) != null ? new BigInteger(parts.group(1) + parts.group(3), 2) : new BigInteger(text);
    }

    void print(long value) throws IOException {
        call.println(
                call.has(DECIMAL)
                        ? Long.toUnsignedString(word.truncate(value))
                        : "0x" + HexFormat.of().formatHex(word.toBig(value)));
    }
}

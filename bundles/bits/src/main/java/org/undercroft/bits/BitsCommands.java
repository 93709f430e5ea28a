package org.undercroft.bits;

import static org.undercroft.bits.Calculation.DECIMAL;
import static org.undercroft.bits.Calculation.WIDTH;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.bits.Word;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;

/** The {@code bits:*} commands. */
@Component
public final class BitsCommands implements CommandProvider {
    private static final Option LITTLE = Option.flag("-l --little", "Least significant byte first, not most");

    private interface Movement {
        long apply(Word word, long value, int count);
    }

    @Override
    public List<Command> commands() {
        return List.of(
                named("load", "Read words from bytes given in hexadecimal", "-w 32 -l 78563412", Operand.one("HEX"))
                        .options(WIDTH, LITTLE, DECIMAL)
                        .runs(BitsCommands::load),
                named("store", "Write words as bytes, in hexadecimal", "-w 16 -l 1 0x1234", Operand.oneOrMore("X"))
                        .options(WIDTH, LITTLE)
                        .runs(BitsCommands::store),
                movement("rol", "Rotate a word left", Word::rotateLeft),
                movement("ror", "Rotate a word right", Word::rotateRight),
                movement("lsl", "Shift a word left", Word::shiftLeft),
                movement("lsr", "Shift a word right, filling with zeros", Word::shiftRight),
                named("set", "Make a 64-bit word from halves", "1 0xffffffff", Operand.one("HIGH"), Operand.one("LOW"))
                        .options(DECIMAL)
                        .runs(printing(given -> Word.fromHalves(given.truncated(0), given.truncated(1)))),
                half("high", Word::high),
                half("low", Word::low),
                named("get", "Truncate a number to a word", "-w 16 0x12345678", Operand.one("X"))
                        .options(WIDTH, DECIMAL)
                        .runs(printing(given -> given.truncated(0))),
                named("not", "Complement a word", "-w 8 0x0f", Operand.one("X"))
                        .options(WIDTH, DECIMAL)
                        .runs(printing(given -> ~given.value(0))),
                binary("and", "Keep the bits that are set in both words", (x, y) -> x & y),
                binary("or", "Keep the bits that are set in either word", (x, y) -> x | y),
                binary("xor", "Keep the bits that are set in just one word", (x, y) -> x ^ y),
                binary("add", "Add words, wrapping round", (x, y) -> x + y),
                binary("sub", "Subtract words, wrapping round", (x, y) -> x - y),
                named("cmp", "Compare unsigned words: -1, 0 or 1", "0xff 1", Operand.one("X"), Operand.one("Y"))
                        .options(WIDTH)
                        .runs(BitsCommands::compare));
    }

    private static Command.Builder named(String name, String summary, String example, Operand... operands) {
        return Command.named("bits:" + name, summary)
                .example("bits:" + name + " " + example)
                .operands(operands);
    }

    private static Command movement(String name, String summary, Movement movement) {
        return named(name, summary, "-w 32 0x12345678 8", Operand.one("X"), Operand.one("COUNT"))
                .options(WIDTH, DECIMAL)
                .runs(printing(given -> movement.apply(given.word(), given.value(0), given.count(1))));
    }

    private static Command binary(String name, String summary, LongBinaryOperator operator) {
        return named(name, summary, "-w 16 0xff00 0x0ff0", Operand.one("X"), Operand.one("Y"))
                .options(WIDTH, DECIMAL)
                .runs(printing(given -> operator.applyAsLong(given.value(0), given.value(1))));
    }

    private static Command half(String name, LongUnaryOperator half) {
        return named(name, "Take the " + name + " half of a 64-bit word", "0x0123456789abcdef", Operand.one("X"))
                .options(DECIMAL)
                .runs(call -> {
                    long whole = Calculation.of(call).value(0);
                    new Calculation(call, Word.U32).print(half.applyAsLong(whole));
                    return 0;
                });
    }

    private static Command.Action printing(ToLongFunction<Calculation> result) {
        return call -> {
            Calculation given = Calculation.of(call);
            given.print(result.applyAsLong(given));
            return 0;
        };
    }

    private static int compare(Invocation call) throws IOException {
        Calculation given = Calculation.of(call);
        call.println(Integer.toString(Integer.signum(Long.compareUnsigned(given.value(0), given.value(1)))));
        return 0;
    }

    private static int load(Invocation call) throws IOException {
        Calculation given = Calculation.of(call);
        Word word = given.word();
        String hex = call.operands().getFirst();
        if (hex.isEmpty()
                || hex.length() % (2 * word.bytes()) != 0
                || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw new UsageException("HEX needs %d hexadecimal digits for each %d-bit word, and no 0x; '%s' is not that"
                    .formatted(2 * word.bytes(), word.bits(), hex));
        }
        byte[] bytes = HexFormat.of().parseHex(hex);
        for (int offset = 0; offset < bytes.length; offset += word.bytes()) {
            given.print(call.has(LITTLE) ? word.loadLittle(bytes, offset) : word.loadBig(bytes, offset));
        }
        return 0;
    }

    private static int store(Invocation call) throws IOException {
        Calculation given = Calculation.of(call);
        Word word = given.word();
        call.println(IntStream.range(0, call.operands().size())
                .mapToLong(given::value)
                .mapToObj(value -> call.has(LITTLE) ? word.toLittle(value) : word.toBig(value))
                .map(HexFormat.of()::formatHex)
                .collect(Collectors.joining()));
        return 0;
    }
}

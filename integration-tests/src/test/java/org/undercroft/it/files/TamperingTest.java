package org.undercroft.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** No change to a ciphertext or a signature is accepted, and nothing is given out for one. */
class TamperingTest {
    private static final Tools TOOLS = new Tools(Tools.FIXTURES);

    /** Three packets or chunks, of which two have the same size. */
    private static final String MESSAGE = Tools.noise(2 * 65_535 + 100);

    enum Subject {
        GCM("catcrypt encrypt -k gcm"),
        GCM_SIGNED("catcrypt encrypt -k gcm -s alice"),
        CHACHA("catcrypt encrypt -k chacha"),
        NACLBOX("catcrypt encrypt -k salsa"),
        GENCOMP("catcrypt encrypt -k cbc"),
        GENCOMP_SIGNED("catcrypt encrypt -k cbc -s alice"),
        GENCOMP_WITHOUT_IV("catcrypt encrypt -k rc4"),
        EMBEDDED_BINARY("catsign sign -k alice -b"),
        EMBEDDED_TEXT("catsign sign -k alice"),
        DETACHED("catsign sign -k alice -b -d");

        private final String making;
        private final String checking;
        private final String original;

        Subject(String making) {
            this.making = making;
            checking = making.startsWith("catcrypt") ? "catcrypt decrypt" : "catsign verify";
            original = TOOLS.output(making, MESSAGE);
            TOOLS.output(checking, withMessage(original));
        }

        List<String> chunks() {
            return Tools.chunks(original);
        }

        void refuses(List<String> chunks) {
            TOOLS.failure(checking, withMessage(String.join("", chunks)));
        }

        private String withMessage(String input) {
            return making.endsWith("-d") ? input + MESSAGE : input;
        }
    }

    /** Most bytes are in the middle of large chunks, so places are chosen by chunk, and often near an end. */
    private static int placeIn(String chunk, Random random) {
        int near = random.nextInt(Math.min(chunk.length(), 40));
        return switch (random.nextInt(3)) {
            case 0 -> near;
            case 1 -> chunk.length() - 1 - near;
            default -> random.nextInt(chunk.length());
        };
    }

    @Property(tries = 400, seed = "1")
    void flip(@ForAll Subject subject, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> chunks = subject.chunks();
        int index = random.nextInt(chunks.size());
        chunks.set(index, Tools.flipped(chunks.get(index), placeIn(chunks.get(index), random), random.nextInt(8)));
        subject.refuses(chunks);
    }

    @Property(tries = 150, seed = "2")
    void cut(@ForAll Subject subject, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> kept =
                subject.chunks().subList(0, 1 + random.nextInt(subject.chunks().size()));
        String last = kept.removeLast();
        kept.add(last.substring(0, random.nextBoolean() ? 0 : placeIn(last, random)));
        subject.refuses(kept);
    }

    @Property(seed = "3")
    void drop(@ForAll Subject subject, @ForAll @IntRange(max = 6) int place) {
        List<String> chunks = subject.chunks();
        chunks.remove(place % chunks.size());
        subject.refuses(chunks);
    }

    @Property(tries = 150, seed = "4")
    void reorder(@ForAll Subject subject, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> chunks = subject.chunks();
        int one = random.nextInt(chunks.size());
        Collections.swap(chunks, one, (one + 1 + random.nextInt(chunks.size() - 1)) % chunks.size());
        subject.refuses(chunks);
    }

    @Property(seed = "5")
    void repeat(@ForAll Subject subject, @ForAll @IntRange(max = 6) int place) {
        List<String> chunks = subject.chunks();
        chunks.add(place % chunks.size(), chunks.get(place % chunks.size()));
        subject.refuses(chunks);
    }

    @Property(seed = "6")
    void append(@ForAll Subject subject, @ForAll @IntRange(max = 3) int kind) {
        subject.refuses(List.of(
                subject.original,
                List.of("\n", "\0\0", Tools.noise(50), subject.original).get(kind)));
    }

    /** White space in armour may change freely, so the property is that nothing but the original comes out. */
    @Property(tries = 300, seed = "7")
    void flipInArmour(@ForAll @IntRange(max = 2) int form, @ForAll long seed) {
        String name = List.of("armoured.enc", "text-embedded.pem", "binary-embedded.pem")
                .get(form);
        String checking = form == 0 ? "catcrypt decrypt -q" : "catsign verify -q";
        String original = TOOLS.output("catcrypt encode -f binary " + name);
        Random random = new Random(seed);
        int place = random.nextInt(original.length());
        String changed = Tools.flipped(original, place, random.nextInt(8));
        if (Character.isWhitespace(original.charAt(place))
                && TOOLS.run(checking, changed).status() == 0) {
            assertThat(TOOLS.output(checking, changed)).isEqualTo(TOOLS.output(checking, original));
        } else {
            TOOLS.failure(checking, changed);
        }
    }

    @Test
    void everyBitOfAnIvCounts() {
        for (int bit = 0; bit < 16 * 8; bit++) {
            List<String> chunks = Subject.GENCOMP.chunks();
            chunks.set(2, Tools.flipped(chunks.get(2), 2 + bit / 8, bit % 8));
            Subject.GENCOMP.refuses(chunks);
        }
    }
}

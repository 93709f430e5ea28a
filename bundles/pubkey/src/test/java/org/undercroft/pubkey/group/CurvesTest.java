package org.undercroft.pubkey.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.CroftException;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.pubkey.Fixtures;
import org.undercroft.pubkey.Generation;
import org.undercroft.pubkey.Tools;

class CurvesTest {
    /** K-163 in the normal basis of FIPS 186-4, appendix D, with the root that converts it. */
    static final String NORMAL_K163 = "binnorm: 0x800000000000000000000000000000000000000c9,"
            + " 0x715169c109c612e390d347c748342bcd3b02a0bef;"
            + " binproj: 0x7ffffffffffffffffffffffffffffffffffffffff, 0x7ffffffffffffffffffffffffffffffffffffffff;"
            + " 0x05679b353caa46825fea2d3713ba450da0c2a4541, 0x235b7c6710050689906bac3d9dec76a835591edb2:"
            + " 0x4000000000000000000020108a2e0cc0d99f8a5ef * 2";

    private static CurveGroup curve(String text) {
        return CurveGroup.parse(text, Fixtures.ALGORITHMS);
    }

    private static String specification(String name) {
        return Fixtures.ALGORITHMS.require(NamedGroup.Curve.class, name).specification();
    }

    static Set<String> names() {
        return Fixtures.ALGORITHMS.names(NamedGroup.Curve.class);
    }

    @ParameterizedTest
    @MethodSource("names")
    void openSslAcceptsAKeyOnEachNamedCurve(String name, @TempDir Path folder) throws IOException {
        Tools tools = new Tools(folder);
        tools.writePrivate("key", Fixtures.key("ec -C " + name));
        assertThat(tools.run("openssl pkey -check -noout -text -in key").out())
                .contains("Key is valid")
                .containsPattern("ASN1 OID: \\w+" + name.replaceAll(".*?(\\d{3}).*", "$1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nist-p256", "secp112r2", "secp256k1", "nist-b233", "nist-k283", "brainpool-p224t1"})
    void anExplicitCurveEqualsItsName(String name) {
        CurveGroup explicit = curve(specification(name));
        BigInteger scalar = explicit.randomInteger(Fixtures.seeded(name));
        assertThat(explicit).isEqualTo(curve(name));
        assertThat(explicit.flaw()).isEmpty();
        assertThat(explicit.power(scalar)).contains(curve(name).power(scalar).orElseThrow());
    }

    @Test
    void punctuationIsOptionalAndCoefficientsMayBeNegative() {
        CurveSpecification numbers = CurveSpecification.parse(specification("nist-p192"));
        assertThat(curve("niceprime %s\n prime -3 %#x %s,%s:%s*1"
                        .formatted(numbers.modulus(), numbers.b(), numbers.x(), numbers.y(), numbers.order())))
                .isEqualTo(curve("secp192r1"));
    }

    @Test
    void normalBasisDescribesTheSameCurve(@TempDir Path folder) throws IOException {
        CurveGroup normal = curve(NORMAL_K163);
        assertThat(normal.flaw()).isEmpty();
        assertThat(normal).isNotEqualTo(curve("nist-k163"));
        assertThat(normal.identifier()).isEqualTo(curve("nist-k163").identifier());
        assertThat(normal.power(BigInteger.ONE))
                .contains(Fixtures.hex(
                        "04 005679b353caa46825fea2d3713ba450da0c2a4541 0235b7c6710050689906bac3d9dec76a835591edb2"));
        Tools tools = new Tools(folder);
        tools.writePrivate("key", Fixtures.key("ec -C " + NORMAL_K163));
        assertThat(tools.run("openssl pkey -check -noout -in key").out()).contains("Key is valid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prime 21; prime 1, 1; 3, 10: 28 * 1          | the field's modulus is not a prime above 3
            prime 23; prime 0, 0; 1, 1: 23 * 1           | the curve is singular
            prime 23; prime 1, 1; 3, 11: 7 * 4           | the generator is not on the curve
            prime 23; prime 1, 1; 3, 33: 7 * 4           | a coefficient or coordinate is not in the field
            prime 23; prime 1, 1; 3, 10: 1000 * 1        | the order is out of range
            prime 23; prime 1, 1; 3, 10: 28 * 1          | the order is not prime
            prime 23; prime 1, 1; 3, 10: 7 * 4           | the generator does not have the stated order
            prime 23; prime 1, 1; 17, 3: 7 * 1           | the cofactor is wrong
            prime 23; prime 1, 1; 4, 0: 2 * 14           | the cofactor is too large
            prime 23; prime 1, 1; 17, 3: 7 * 4           | the embedding degree is too small
            prime 5; prime 3, 2; 1, 1: 5 * 1             | the curve is anomalous
            binpoly 0x15; bin 1, 1; 0, 1: 2 * 8          | the field's polynomial is reducible
            binpoly 0xfd; bin 1, 1; 0, 1: 2 * 8          | the field's polynomial has neither three nor five terms
            binpoly 0x13; bin 1, 0; 0, 0: 2 * 8          | the curve is singular
            binnorm 0x13, 1; bin 1, 1; 0, 1: 2 * 8       | beta is not a normal element
            """)
    void sec1ChecksNameTheFlaw(String text, String flaw) {
        assertThat(curve(text).flaw()).contains(flaw);
    }

    @Test
    void compositeDegreeIsAFlaw() {
        assertThat(curve(specification("ansi-c2pnb368w1")).flaw()).contains("the field's degree is not prime");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nist-p255                                 | there is no curve 'nist-p255'
            odd 23                                    | expected a field type
            prime 23; bin 1, 1; 3, 10: 28 * 1         | expected a curve type for this field (primeproj, prime) at character 11
            prime 23; prime 1, 1; 3, 10: 28           | expected the cofactor
            prime 0; prime 1, 1; 3, 10: 28 * 1        | expected the field's modulus, positive
            prime 23; prime 1, 1; 3, 10: 28 * 1 more  | expected nothing more
            """)
    void badSpecificationsSayWhereAndWhy(String text, String message) {
        assertThatThrownBy(() -> curve(text)).isInstanceOf(CroftException.class).hasMessageContaining(message);
    }

    @Test
    void aPluginCanNameACurve() {
        record Plugin(String name, String specification) implements NamedGroup.Curve {}
        Registry registry = Fixtures.registry();
        registry.add(new Plugin("mine", specification("secp160r1")));
        assertThat(CurveGroup.parse("mine", registry)).isEqualTo(curve("secp160r1"));
    }

    /** Whatever small numbers are given, the outcome is a key or a complaint. */
    @Property(seed = "1", tries = 1500)
    void toyCurvesNeverCrash(
            @ForAll @IntRange(max = 2) int field, @ForAll @IntRange(min = 1, max = 42) int modulus, @ForAll long seed) {
        Random random = new Random(seed);
        String numbers = random.ints(4, 0, 5).mapToObj(Integer::toString).collect(Collectors.joining(" "));
        String start = List.of("prime %d prime", "binpoly %d bin", "binnorm %d 3 bin")
                .get(field)
                .formatted(modulus);
        Generation generation = new Generation("ec -C %s %s %d 1".formatted(start, numbers, 1 + random.nextInt(12)));
        try {
            assertThat(generation.run().data().find("private.x")).isPresent();
        } catch (CroftException e) {
            assertThat(e).hasMessageStartingWith("no key can be made");
        }
    }
}

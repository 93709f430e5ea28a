package org.undercroft.pubkey.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.bouncycastle.asn1.pkcs.DHParameter;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.Group;
import org.undercroft.api.pubkey.GroupFamily;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.pubkey.Fixtures;
import org.undercroft.pubkey.Tools;
import org.undercroft.pubkey.material.Numbers;

class GroupsTest {
    private static Group group(String family, Key key) {
        return Fixtures.ALGORITHMS.require(GroupFamily.class, family).groupOf(key);
    }

    @ParameterizedTest
    @CsvSource({
        "dh, dh -C catacomb-ll-128-512, 16, 64",
        "ec, ec -b 521, 66, 133",
        "ec, ec -C nist-k233, 29, 61",
        "x25519, x25519, 32, 32",
        "x448, x448, 56, 56"
    })
    void bothSidesAgreeThroughTheWireForm(String family, String generator, int scalarSize, int elementSize) {
        Key key = Fixtures.key(generator);
        Group group = group(family, key);
        assertThat(group).isEqualTo(group(family, Fixtures.publicHalf(key)));
        byte[] scalar = group.randomScalar(Fixtures.seeded("scalar"));
        byte[] element = group.multiplyGenerator(scalar).orElseThrow();
        assertThat(scalar).hasSize(scalarSize).hasSize(group.scalarSize());
        assertThat(element).hasSize(elementSize).hasSize(group.elementSize());
        byte[] wire = group.toVariable(element);
        assertThat(group.readVariable(ByteBuffer.wrap(wire))).contains(element);
        for (int length = 0; length < wire.length; length++) {
            assertThat(group.readVariable(ByteBuffer.wrap(wire, 0, length))).isEmpty();
        }
        assertThat(group.multiply(group.privateScalar(key), element))
                .contains(group.multiply(scalar, group.publicElement(key)).orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "0001 04, true",
        "0002 0004, false",
        "0000, false",
        "0001 01, false",
        "0001 16, false",
        "0001 05, false",
        "0001 1b, false"
    })
    void residuesMustBeCanonicalMembers(String wire, boolean valid) {
        Group group = PrimeGroup.parse("23, 11, 4", Fixtures.ALGORITHMS);
        assertThat(group.readVariable(ByteBuffer.wrap(Fixtures.hex(wire))).isPresent())
                .isEqualTo(valid);
    }

    @Test
    void wireIntegersAreShortest() {
        assertThat(WireIntegers.write(Fixtures.hex("00000102"))).isEqualTo(Fixtures.hex("0002 0102"));
        assertThat(WireIntegers.write(new byte[4])).isEqualTo(Fixtures.hex("0001 00"));
        assertThat(WireIntegers.read(ByteBuffer.wrap(Fixtures.hex("0002 0004")), 4))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"000100 000101", "000100 000105"})
    void aBinaryCurveHasNoElementWhoseXIsZero(String wire) {
        Group group = CurveGroup.parse("nist-k163", Fixtures.ALGORITHMS);
        assertThat(group.readVariable(ByteBuffer.wrap(Fixtures.hex(wire)))).isEmpty();
    }

    @Test
    void identityIsNeverAnElement() {
        for (CyclicGroup group : List.of(
                PrimeGroup.parse("oakley768", Fixtures.ALGORITHMS),
                CurveGroup.parse("nist-p256", Fixtures.ALGORITHMS))) {
            assertThat(group.multiplyGenerator(new byte[group.scalarSize()])).isEmpty();
            assertThat(group.multiplyGenerator(Numbers.toBytes(group.order(), group.scalarSize())))
                    .isEmpty();
            assertThat(group.isValid(new byte[group.elementSize()])).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nist-k163", "nist-k233", "secp112r2"})
    void pointsOutsideTheSubgroupAreRefused(String name) {
        CurveGroup named = CurveGroup.parse(name, Fixtures.ALGORITHMS);
        CurveGroup explicit = CurveGroup.parse(
                Fixtures.ALGORITHMS.require(NamedGroup.Curve.class, name).specification(), Fixtures.ALGORITHMS);
        // The explicit form's curve knows no order, so it decodes any of its points.
        ECCurve whole = explicit.generator().getCurve();
        Set<Boolean> outcomes = new HashSet<>();
        for (int x = 2; x < 60; x++) {
            byte[] compressed = Numbers.toBytes(BigInteger.valueOf(x), named.elementSize() / 2 + 1);
            compressed[0] = 2;
            ECPoint point;
            try {
                point = whole.decodePoint(compressed);
            } catch (IllegalArgumentException noSuchPoint) {
                continue;
            }
            boolean member =
                    ECAlgorithms.referenceMultiply(point, named.order()).isInfinity();
            assertThat(named.isValid(point.getEncoded(false))).isEqualTo(member);
            assertThat(explicit.isValid(point.getEncoded(false))).isEqualTo(member);
            outcomes.add(member);
        }
        assertThat(outcomes).contains(false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0000000000000000000000000000000000000000000000000000000000000000",
                "0100000000000000000000000000000000000000000000000000000000000000",
                "e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800",
                "5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157",
                "ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
                "f6ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
                "0900000000000000000000000000000000000000000000000000000000000080"
            })
    void x25519RefusesSmallOrdersAndUnreducedValues(String value) {
        assertThat(MontgomeryCurve.x25519().isValid(Fixtures.hex(value))).isFalse();
    }

    @Property(seed = "1", tries = 300)
    void noiseIsNoPoint(@ForAll @Size(max = 70) byte[] noise) {
        Group group = CurveGroup.parse("secp112r1", Fixtures.ALGORITHMS);
        assertThat(group.isValid(noise)).isFalse();
        assertThat(group.readVariable(ByteBuffer.wrap(noise))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "'23, 11, 5', g does not have order q",
        "'23, 7, 4', q is not a factor of p - 1",
        "'23, 22, 5', q is not prime",
        "'45, 11, 4', p is not prime",
        "'(0x17 013 0b1)', g is out of range"
    })
    void primeGroupsAreChecked(String triple, String flaw) {
        assertThat(PrimeGroup.parse(triple, Fixtures.ALGORITHMS).flaw()).contains(flaw);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ffdhe2048",
                "ffdhe3072",
                "ffdhe4096",
                "ffdhe6144",
                "ffdhe8192",
                "oakley1536",
                "oakley2048",
                "oakley3072",
                "oakley4096",
                "oakley6144",
                "oakley8192"
            })
    void namedGroupsAreOpenSsls(String name, @TempDir Path folder) {
        String pem = new Tools(folder)
                .run("openssl genpkey -genparam -algorithm DH -pkeyopt group:" + name.replace("oakley", "modp_"))
                .out();
        DHParameter theirs =
                DHParameter.getInstance(Base64.getMimeDecoder().decode(pem.replaceAll("-----.*-----", "")));
        assertThat(PrimeGroup.parse(name, Fixtures.ALGORITHMS))
                .isEqualTo(new PrimeGroup(theirs.getP(), theirs.getP().shiftRight(1), theirs.getG()));
    }

    /** RFC 2409 defines each prime from the leading bits of pi, which the 1536-bit one shares. */
    @ParameterizedTest
    @CsvSource({"768, 149686", "1024, 129093"})
    void smallOakleyGroupsFollowTheirFormula(int bits, long offset) {
        BigInteger longer = PrimeGroup.parse("oakley1536", Fixtures.ALGORITHMS).modulus();
        BigInteger p = longer.shiftRight(1536 - bits + 64)
                .add(BigInteger.valueOf(offset))
                .shiftLeft(64)
                .subtract(BigInteger.ONE);
        assertThat(PrimeGroup.parse("oakley" + bits, Fixtures.ALGORITHMS))
                .isEqualTo(new PrimeGroup(p, p.shiftRight(1), BigInteger.TWO));
    }
}

package org.undercroft.pubkey.generate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.pubkey.material.Components.integer;

import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.pubkey.Fixtures;
import org.undercroft.pubkey.Generation;
import org.undercroft.pubkey.group.PrimeGroup;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.pubkey.material.RsaPrivateKey;

class GeneratorsTest {
    @Test
    void binaryKeysClearSpareHighBits() {
        assertThat(Components.symmetric(Fixtures.key("binary"))).hasSize(32);
        byte[] whole = Components.symmetric(Fixtures.key("binary -b 136"));
        whole[0] &= 1;
        assertThat(Components.symmetric(Fixtures.key("binary -b 129"))).isEqualTo(whole);
    }

    @ParameterizedTest
    @CsvSource({"des, 8", "des -b 112, 16", "des -b 168, 24"})
    void desKeysHaveOddParity(String line, int size) {
        byte[] key = Components.symmetric(Fixtures.key(line));
        assertThat(IntStream.range(0, key.length).map(at -> Integer.bitCount(key[at] & 0xff) % 2))
                .hasSize(size)
                .containsOnly(1);
    }

    @Property(seed = "1", tries = 25)
    void rsaModuliHaveExactlyTheSizeAskedFor(@ForAll @IntRange(min = 256, max = 400) int bits) {
        RsaPrivateKey rsa = RsaPrivateKey.of(Fixtures.key("rsa -E 3 -b " + bits));
        assertThat(rsa.publicKey().n().bitLength()).isEqualTo(bits);
        assertThat(rsa.publicKey().e()).isEqualTo(3);
        assertThat(rsa.flaw()).isEmpty();
    }

    @Test
    void strongPrimesContainTheFactorsDrawnForThem() {
        PrimeSearch replay = new PrimeSearch(new Generation("rsa"), "p");
        BigInteger s = replay.any(PrimeSearch.Range.ofBits(240));
        BigInteger t = replay.any(PrimeSearch.Range.ofBits(224));
        BigInteger r = replay.above(PrimeSearch.Range.ofBits(240), t);
        BigInteger p = new PrimeSearch(new Generation("rsa"), "p").strong(PrimeSearch.Range.ofRoots(1024), _ -> true);
        assertThat(List.of(
                        p.add(ONE).mod(s),
                        p.subtract(ONE).mod(r),
                        r.subtract(ONE).mod(t)))
                .containsOnly(BigInteger.ZERO);
        assertThat(List.of(p, r, s, t)).allMatch(Numbers::isPrime);
    }

    @Property(seed = "1", tries = 100)
    void theSieveSkipsNoPrime(@ForAll @IntRange(min = 32, max = 300) int bits, @ForAll long seed) {
        BigInteger start =
                new BigInteger(bits, new Random(seed)).setBit(bits - 1).setBit(0);
        assertThat(new PrimeSearch(new Generation("rsa"), "p").next(start))
                .isEqualTo(start.subtract(ONE).nextProbablePrime());
    }

    @Test
    void bbsPrimesGiveTheLongestPeriod() {
        Key key = Fixtures.key("bbs -b 512");
        BigInteger p = integer(key, "private.p");
        BigInteger q = integer(key, "private.q");
        assertThat(integer(key, "n")).isEqualTo(p.multiply(q)).returns(512, BigInteger::bitLength);
        assertThat(List.of(p, q)).allMatch(prime -> Numbers.isPrime(prime) && (prime.intValue() & 3) == 3);
        assertThat(p.subtract(ONE).gcd(q.subtract(ONE))).isEqualTo(TWO);
    }

    @ParameterizedTest
    @CsvSource({
        "dh-param -b 512, 512, 511, 0",
        "dh-param -b 1024 -B 160, 1024, 160, 0",
        "dh-param -b 512 -L, 512, 511, 2",
        "dh-param -b 1024 -B 160 -L, 1024, 1023, 6",
        "dh-param -b 1024 -L -S, 1024, 256, 4",
        "dh-param -b 256 -B 32 -L -S, 256, 32, 8",
        "dh-param -b 1024 -K, 1024, 256, 2",
        "dsa-param -b 768, 768, 160, 0",
        "dsa-param -b 1100 -B 203, 1100, 203, 0"
    })
    void groupsHaveTheShapeAskedFor(String line, int bits, int orderBits, int factorCount) {
        Key key = Fixtures.key(line);
        PrimeGroup group = PrimeGroup.of(key);
        assertThat(group.flaw()).isEmpty();
        assertThat(group.modulus().bitLength()).isEqualTo(bits);
        assertThat(group.orderBits()).isEqualTo(orderBits);
        assertThat(group.generator().equals(BigInteger.valueOf(4))).isEqualTo(orderBits == bits - 1);
        List<BigInteger> factors = key.attribute("factors").stream()
                .flatMap(Pattern.compile(", ")::splitAsStream)
                .map(BigInteger::new)
                .toList();
        assertThat(factors).hasSize(factorCount);
        if (factorCount > 0) {
            assertThat(factors)
                    .allMatch(factor -> Numbers.isPrime(factor)
                            && factor.bitLength() >= factors.getFirst().bitLength());
            assertThat(factors.stream().reduce(TWO, BigInteger::multiply).add(ONE))
                    .isEqualTo(group.modulus());
        }
    }

    @Test
    void dsaReproducesAppendix5OfFips186_2() {
        Key key = new Generation("dsa-param -b 512")
                .seededBy(Fixtures.seeded("dsarand", Fixtures.hex("d5014e4b60ef2ba8b6211b4062ba3224e0427dd3")))
                .run();
        assertThat(integer(key, "q").toString(16)).isEqualTo("c773218c737ec8ee993b4f2ded30f48edace915f");
        assertThat(integer(key, "p").toString(16))
                .isEqualTo("8df2a494492276aa3d25759bb06869cbeac0d83afb8d0cf7cbb8324f0d7882e5"
                        + "d0762fc5b7210eafc2e9adac32ab7aac49693dfbf83724c2ec0736ee31c80291");
        assertThat(integer(key, "g").toString(16))
                .isEqualTo("626d027839ea0a13413163a55b4cb500299d5522956cefcb3bff10f399ce2c2e"
                        + "71cb9de5fa24babf58e5b79521925c9cc42e9f6f464b088cc572af53e6d78802");
        assertThat(key.attributes()).isEqualTo(Map.of("count", "105"));
    }

    @Test
    void theRecordedDsaSeedGivesTheGroupButNotThePrivateKey() {
        Key first = Fixtures.key("dsa -b 1024");
        byte[] seed = Base64.getDecoder().decode(first.attribute("seed").orElseThrow());
        Key again = new Generation("dsa -b 1024")
                .seededBy(Fixtures.seeded(first.attribute("seedalg").orElseThrow(), seed))
                .run();
        assertThat(PrimeGroup.of(again)).isEqualTo(PrimeGroup.of(first));
        assertThat(integer(again, "y")).isNotEqualTo(integer(first, "y"));
    }

    /** These values have no outside source. They are here so that a seed keeps giving the same key. */
    @ParameterizedTest
    @CsvSource({
        "rsa -b 1024, n, 24af7c5b8eeb3f55",
        "bbs -b 512, n, 29ceb6ac795baf75",
        "dh -b 512, y, aa2b1adf391277ee",
        "dh -b 1024 -B 160, y, 1ea4fefdf9a2219b",
        "dh -b 1024 -L -S, y, d1991ece3ff8831f",
        "dh -b 1024 -K, y, 40983850c4ac0fb1",
        "dsa -b 1024, y, 1e3a67753bcc2d47",
        "ec, private.x, 5748ae0da8e47c8b"
    })
    void aSeedGivesTheSameKeyForGood(String line, String component, String lowBits) {
        assertThat(Long.toHexString(integer(Fixtures.key(line), component).longValue()))
                .isEqualTo(lowBits);
    }

    @Test
    void quietSkipsTheChecks() {
        Generation generation = new Generation("dh-param -q -C 23,11,5");
        generation.run();
        assertThat(generation.warnings).isEmpty();
    }

    @Test
    void defaultsAreStrongAndSilent() {
        Generation dh = new Generation("dh");
        assertThat(PrimeGroup.of(dh.run())).isEqualTo(PrimeGroup.parse("ffdhe3072", Fixtures.ALGORITHMS));
        assertThat(dh.warnings).isEmpty();
        assertThat(Size.modulusBits(new Generation("rsa"))).isEqualTo(3072);
        assertThat(Fixtures.key("ec-param")
                        .component("curve", KeyData.Text.class)
                        .value())
                .isEqualTo("nist-p256");
    }

    @Test
    void parameterKeysLendTheirGroup() {
        Key group = Fixtures.key("dsa-param -b 768");
        assertThat(PrimeGroup.of(new Generation("dh").inheriting(group).run())).isEqualTo(PrimeGroup.of(group));
        assertThat(new Generation("ec")
                        .inheriting(Fixtures.key("ec-param -b 384"))
                        .run())
                .isEqualTo(Fixtures.key("ec -b 384"));
        assertThat(new Generation("ec").inheriting(Fixtures.key("empty")).run()).isEqualTo(Fixtures.key("ec"));
        assertThatThrownBy(new Generation("ec").inheriting(group)::run).isInstanceOf(KeyException.class);
        assertThatThrownBy(new Generation("dh -b 1024").inheriting(group)::run).isInstanceOf(UsageException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "ec-param -b 160, warning: weak key (a curve of 161 bits",
        "'dh-param -C 23,11,5', the group fails a check: g does not have order q",
        "ec -C prime 23 prime 1 1 3 10 28 1, the group fails a check: the order is not prime",
        "ec-param -C prime 23 prime 1 1 3 11 28 1, the group fails a check: the generator is not on the curve"
    })
    void warnsAndCarriesOn(String line, String firstWarning) {
        Generation generation = new Generation(line);
        generation.run();
        assertThat(generation.warnings.getFirst()).startsWith(firstWarning);
    }

    @ParameterizedTest
    @CsvSource({
        "binary -b 0, from 1 to 65536 bits",
        "binary -b 99999999999, from 1 to 65536 bits",
        "des -b 64, '56, 112 or 168'",
        "rsa -b 16385, from 256 to 16384 bits",
        "rsa -b many, not 'many'",
        "rsa -E 4, must be odd",
        "rsa -E 1, at least 3",
        "dh -b 512 -B 500, from 32 to 480 bits",
        "dh -b 400 -L, from 32 to 200 bits",
        "dh -L -K, choose one",
        "dh -C oakley768 -b 1024, cannot go with it",
        "dh -C oakley769, there is no group",
        "'dh -C 24,11,4', no key can be made",
        "ec -b 522, from 1 to 521 bits"
    })
    void refusesWhatCannotBeMade(String line, String message) {
        assertThatThrownBy(new Generation(line)::run)
                .isInstanceOf(CroftException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rsa", "bbs", "dh-param -b 1536", "dh-param -L", "dsa-param"})
    void aSearchStopsWhenTheUserGivesUp(String line) {
        Generation generation = new Generation(line).reporting(stage -> {
            throw new CroftException("given up");
        });
        assertThatThrownBy(generation::run).hasMessage("given up");
    }
}

package org.undercroft.tripe.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.keyring.FileKeyrings;
import org.undercroft.testkit.Needs;
import org.undercroft.tripe.sim.Couple;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.Machine;
import org.undercroft.tripe.sim.World;

class SuitesTest {
    static Stream<String> everyGroupWithEveryTransform() {
        return Stream.of("dh", "dh serialization=constlen", "ec", "x25519", "x448")
                .flatMap(group -> Stream.of("v0 cipher=rijndael-cbc", "iiv cipher=rijndael-counter", "naclbox", "aead")
                        .map(bulk -> "kx-group=" + group + " hash=sha256 bulk=" + bulk));
    }

    @ParameterizedTest
    @MethodSource("everyGroupWithEveryTransform")
    @ValueSource(
            strings = {
                "kx-group=toy",
                "kx-group=toy bulk=iiv mac=sha512-hmac/128",
                "kx-group=toy hash=sha256 bulk=naclbox cipher=chacha12 mac=poly1305/128",
                "kx-group=toy hash=sha512 bulk=aead cipher=chacha20-poly1305",
                "kx-group=toy hash=sha256 bulk=aead cipher=rijndael-gcm tagsz=96"
            })
    void knocksExchangesCarriesAndSaysGoodbye(String attributes) {
        Couple couple = Couple.of(5, Keys.make("alice", 0, attributes), Keys.make("bob", 0, attributes));
        couple.bob().add(couple.alice(), "-cork -ephemeral");
        couple.alice().add(couple.bob(), "-knock alice");
        couple.world().runSeconds(1);
        assertThat(couple.carriesBothWays()).isTrue();
        for (int length : new int[] {1, 7, 8, 15, 16, 17, 33, 1420, 65_000}) {
            byte[] packet = new byte[length];
            couple.world().random.nextBytes(packet);
            couple.alice().tunnel.put(packet);
            couple.world().run(World.LATENCY);
            assertThat(couple.bob().tunnel.delivered.getLast()).isEqualTo(packet);
        }
        couple.alice().await("KILL bob");
        assertThat(couple.bob().log).endsWith("NOTE KILL alice").noneMatch(line -> line.startsWith("WARN"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"keyring-alpha", "keyring-ec"})
    void aPublishedKeyringBringsUpALink(String name) throws IOException {
        Keyring keyring = new FileKeyrings(Keys.ALGORITHMS).read(Needs.shared("reference/catacomb-samples/" + name));
        World world = new World(6);
        Key alice = keyring.require("alice");
        Key bob = keyring.require("bob");
        assertThat(new Couple(world, world.machine(alice, bob), world.machine(bob, alice))
                        .linked()
                        .carriesBothWays())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "bulk=rot13, unknown-bulk-transform rot13",
        "hash=nope, unknown-hash nope",
        "cipher=nope, unknown-cipher nope",
        "mac=nope, unknown-mac nope",
        "mgf=nope, unknown-mgf-cipher nope",
        "mac=sha256-hmac/12, bad-tag-length 12",
        "mac=sha256-hmac/264, bad-tag-length 264",
        "cipher=rijndael-ecb, unsuitable-cipher rijndael-ecb no-iv",
        "bulk=iiv cipher=rijndael-cbc blkc=blowfish, blkc-too-small blowfish",
        "bulk=aead cipher=chacha20-naclbox, unsuitable-aead-cipher chacha20-naclbox no-aad",
        "bulk=naclbox mac=sha256-hmac, unknown-mac sha256-hmac",
        "serialization=v9, unknown-serialization-format v9"
    })
    void aKeyWithBadAttributesIsRefusedByName(String attributes, String code) {
        Machine alice = new World(7).machine(Keys.toy("alice"), Keys.make("bob", 0, "kx-group=toy " + attributes));
        assertThat(alice.say("ADD bob 192.0.2.2")).containsExactly("FAIL peer-create-fail bob");
        assertThat(alice.log).containsExactly("WARN KEYMGMT public-keyring ring key bob " + code);
    }
}

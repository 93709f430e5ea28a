package org.undercroft.tripe.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.World;

class KeysetsTest {
    private final World world = new World(1);
    private final Attributes attributes = new Attributes(Keys.toy("alice"), Keys.ALGORITHMS);
    private final Transform transform = Transforms.chosenBy(attributes);

    @Test
    void savedKeysCarryOnUntilTheyAreSpent() {
        KeyDerivation secret = new KeyDerivation(attributes.hash(), "test");
        Keyset keyset =
                new Keyset(transform, secret, secret, 0, new Context(world.timers, () -> World.START, world.random));
        keyset.activate();
        keyset.seal(Message.PACKET, new byte[1]);
        List<Parcel> saved = List.of(keyset.save());

        Keysets heir = restored(saved);
        saved.forEach(Keyset::spend);
        assertThat(Objects.requireNonNull(heir.forSending(1, 0)).nextSequence()).isOne();
        assertThat(restored(saved).forSending(1, 0)).isNull();
    }

    private Keysets restored(List<Parcel> saved) {
        Keysets keysets = new Keysets();
        keysets.restore(saved, transform, world.random);
        return keysets;
    }
}

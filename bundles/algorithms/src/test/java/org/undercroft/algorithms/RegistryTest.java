package org.undercroft.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Construction;
import org.undercroft.api.crypto.MissingAlgorithmException;
import org.undercroft.api.pubkey.Kem;

class RegistryTest {
    interface RawFruit extends Algorithm {}

    interface Dish extends Algorithm {}

    record Fruit(String name, int variety) implements RawFruit {}

    record Cooked(String name) implements Dish {}

    /** Suits anything but lemons. */
    record Recipe<B extends Algorithm>(String name, Class<B> baseKind) implements Construction<B, Dish> {
        @Override
        public Class<Dish> resultKind() {
            return Dish.class;
        }

        @Override
        public Optional<Dish> over(B base) {
            return base.name().equals("lemon") ? Optional.empty() : Optional.of(new Cooked(base.name() + "-" + name));
        }
    }

    private final Registry registry = new Registry();

    @BeforeEach
    void stock() {
        registry.add(new Fruit("apple", 1));
        registry.add(new Fruit("lemon", 1));
        registry.add(new Recipe<>("pie", RawFruit.class));
    }

    @Test
    void aComposedNameComesAndGoesWithItsBase() {
        Fruit fruit = new Fruit("star-fruit", 1);
        registry.add(fruit);
        assertThat(registry.require(Dish.class, "star-fruit-pie").name()).isEqualTo("star-fruit-pie");
        assertThat(registry.names(Dish.class)).containsExactly("apple-pie", "star-fruit-pie");
        registry.remove(fruit);
        assertThat(registry.find(Dish.class, "star-fruit-pie")).isEmpty();
        assertThat(registry.names(Dish.class)).containsExactly("apple-pie");
    }

    @Test
    void keepsKindsApart() {
        assertThat(registry.find(Dish.class, "apple")).isEmpty();
        assertThat(registry.find(RawFruit.class, "apple-pie")).isEmpty();
    }

    @Test
    void prefersAWholeNameToAComposedOne() {
        Dish bought = () -> "apple-pie";
        registry.add(bought);
        assertThat(registry.require(Dish.class, "apple-pie")).isSameAs(bought);
    }

    @Test
    void fallsBackWhenAReplacementLeaves() {
        registry.add(new Fruit("apple", 2));
        assertThat(registry.find(RawFruit.class, "apple")).contains(new Fruit("apple", 2));
        registry.remove(new Fruit("apple", 2));
        assertThat(registry.find(RawFruit.class, "apple")).contains(new Fruit("apple", 1));
    }

    @Test
    void listsAConstructionOverItsOwnKindOnce() {
        registry.add(new Recipe<>("with-cream", Dish.class));
        assertThat(registry.names(Dish.class)).containsExactly("apple-pie", "apple-pie-with-cream");
        assertThat(registry.find(Dish.class, "apple-pie-with-cream-with-cream")).isPresent();
    }

    @Test
    void namesTheKindTheNameAndTheRemedy() {
        assertThatThrownBy(() -> registry.require(RawFruit.class, "pe\nar"))
                .isInstanceOf(MissingAlgorithmException.class)
                .hasMessageStartingWith("raw fruit 'pe\\")
                .hasMessageEndingWith(
                        "is not available; choose one of apple, lemon, or install or start the bundle that provides it");
        assertThatThrownBy(() -> registry.require(Kem.class, "xwing"))
                .hasMessageStartingWith("KEM 'xwing' is not available")
                .hasMessageContaining("feature:install pqc");
    }

    @Test
    void blamesThePartThatIsAtFault() {
        assertThatThrownBy(() -> registry.require(Dish.class, "pear-pie"))
                .hasMessageStartingWith("cannot make dish 'pear-pie': raw fruit 'pear' is not available");
        assertThatThrownBy(() -> registry.require(Dish.class, "lemon-pie"))
                .hasMessageStartingWith("cannot make dish 'lemon-pie': pie does not work with raw fruit 'lemon'");
    }
}

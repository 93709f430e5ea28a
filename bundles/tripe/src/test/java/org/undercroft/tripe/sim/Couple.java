package org.undercroft.tripe.sim;

import org.undercroft.api.key.Key;

/** Alice and Bob, who know each other's keys. */
public record Couple(World world, Machine alice, Machine bob) {
    public static Couple of(long seed) {
        return of(seed, Keys.toy("alice"), Keys.toy("bob"));
    }

    public static Couple of(long seed, Key alice, Key bob) {
        World world = new World(seed);
        return new Couple(world, world.machine(alice, bob), world.machine(bob, alice));
    }

    /** Each adds the other, and they are given time to agree. */
    public Couple linked() {
        alice.add(bob, "");
        bob.add(alice, "");
        world.runSeconds(1);
        return this;
    }

    public boolean carriesBothWays() {
        return alice.reaches(bob) && bob.reaches(alice);
    }
}

package org.undercroft.socks.rules;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.Set;

/** The hosts that a rule's {@code from} or {@code to} covers. */
public sealed interface Hosts {
    boolean include(Party party, Inquiry inquiry);

    /** Whether these certainly include all of {@code others}, whatever DNS may say. */
    default boolean contain(Hosts others) {
        return equals(others);
    }

    /** Whether these are all the addresses of a family, or of both. */
    default boolean areEverywhere() {
        return false;
    }

    /** {@code 0/0}: every address of either family. */
    record All() implements Hosts {
        @Override
        public boolean include(Party party, Inquiry inquiry) {
            return true;
        }

        @Override
        public boolean contain(Hosts others) {
            return true;
        }

        @Override
        public boolean areEverywhere() {
            return true;
        }
    }

    /** The addresses of {@code base}'s family that share its first {@code bits}. */
    record Subnet(Party base, int bits) implements Hosts {
        public static Subnet of(InetAddress base, int bits) {
            return new Subnet(Party.at(new InetSocketAddress(base, 0)), bits);
        }

        @Override
        public boolean include(Party party, Inquiry inquiry) {
            return party.isResolved() ? has(party) : bits == 0;
        }

        @Override
        public boolean contain(Hosts others) {
            return others instanceof Subnet other && other.bits >= bits && has(other.base);
        }

        @Override
        public boolean areEverywhere() {
            return bits == 0;
        }

        /** Which bits of {@link Party#high} matter. */
        long highMask() {
            return mask(bits);
        }

        private boolean has(Party party) {
            return (party.address() instanceof Inet4Address) == (base.address() instanceof Inet4Address)
                    && ((party.high() ^ base.high()) & highMask()) == 0
                    && ((party.low() ^ base.low()) & mask(bits - Long.SIZE)) == 0;
        }

        private static long mask(int ones) {
            return ones <= 0 ? 0 : -1L << Math.max(0, Long.SIZE - ones);
        }
    }

    /** The addresses that an interface had when the file was read. */
    record Interface(Set<InetAddress> addresses) implements Hosts {
        @Override
        public boolean include(Party party, Inquiry inquiry) {
            return party.isResolved() && addresses.contains(party.address());
        }
    }

    /** A host, whether it is asked for by this name, by another, or by address. */
    record Host(String name) implements Hosts {
        public Host {
            name = Party.canonical(name);
        }

        @Override
        public boolean include(Party party, Inquiry inquiry) {
            return name.equals(party.name().orElse(null))
                    || (party.isResolved() && inquiry.addressesOf(name).contains(party.address()));
        }
    }

    /** A domain and every name under it. A party with no name is judged by the name of its address. */
    record Domain(String name) implements Hosts {
        public Domain {
            name = Party.canonical(name);
        }

        @Override
        public boolean include(Party party, Inquiry inquiry) {
            Optional<String> theirs = party.name().isPresent() ? party.name() : inquiry.nameOf(party.address());
            return theirs.isPresent() && has(theirs.get());
        }

        @Override
        public boolean contain(Hosts others) {
            return others instanceof Domain other && has(other.name);
        }

        private boolean has(String host) {
            int extra = host.length() - name.length();
            return host.endsWith(name) && (extra == 0 || host.charAt(extra - 1) == '.');
        }
    }
}

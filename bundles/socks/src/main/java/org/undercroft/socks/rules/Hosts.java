package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.Locale;
import org.undercroft.api.net.Names;

/** The hosts that a rule's {@code from} or {@code to} covers. */
public sealed interface Hosts {
    boolean include(Party party, Names names);

    /** Whether matching may use the name service, and so block. */
    default boolean needNames() {
        return this instanceof Host || this instanceof Domain;
    }

    /** {@code 0/0}: every address of either family. */
    record All() implements Hosts {
        @Override
        public boolean include(Party party, Names names) {
            return true;
        }
    }

    /** The addresses of {@code base}'s family that share its first {@code bits}. */
    record Subnet(InetAddress base, int bits) implements Hosts {
        @Override
        public boolean include(Party party, Names names) {
            byte[] ours = base.getAddress();
            byte[] theirs = party.address().getAddress();
            if (ours.length != theirs.length) {
                return false;
            }
            int first = Arrays.mismatch(ours, theirs);
            return first < 0 || 8 * first + Integer.numberOfLeadingZeros((ours[first] ^ theirs[first]) << 24) >= bits;
        }
    }

    /** A host, whether it is asked for by this name, by another, or by address. */
    record Host(String name) implements Hosts {
        public Host {
            name = canonical(name);
        }

        @Override
        public boolean include(Party party, Names names) {
            return party.name().map(Hosts::canonical).filter(name::equals).isPresent()
                    || names.addressesOf(name).contains(party.address());
        }
    }

    /** A domain and every name under it. A party with no name is judged by the name of its address. */
    record Domain(String name) implements Hosts {
        public Domain {
            name = canonical(name);
        }

        @Override
        public boolean include(Party party, Names names) {
            return party.name()
                    .or(() -> names.nameOf(party.address()))
                    .map(Hosts::canonical)
                    .filter(theirs -> theirs.equals(name) || theirs.endsWith("." + name))
                    .isPresent();
        }
    }

    /** Case and a final dot make no difference to DNS, so they must make none to a rule. */
    private static String canonical(String name) {
        return (name.endsWith(".") ? name.substring(0, name.length() - 1) : name).toLowerCase(Locale.ROOT);
    }
}

package org.undercroft.support.service;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import org.undercroft.support.Addresses;

/** An address with a prefix length. */
public record Subnet(InetAddress address, int length) {
    /** Reads {@code ADDRESS[/MASK]}, where the mask is a length or, for IPv4, a dotted quad. */
    public static Subnet parse(String text, Ini.Place place) {
        String[] parts = text.split("/", 2);
        InetAddress address = address(parts[0], place);
        int bits = bitsIn(address);
        if (parts.length == 1) {
            return new Subnet(address, bits);
        }
        if (parts[1].matches("[0-9]{1,3}") && Integer.parseInt(parts[1]) <= bits) {
            return new Subnet(address, Integer.parseInt(parts[1]));
        }
        return Addresses.literal(parts[1])
                .filter(mask -> bits == Integer.SIZE && bitsIn(mask) == bits)
                .map(mask -> ByteBuffer.wrap(mask.getAddress()).getInt())
                .filter(mask -> Integer.bitCount(mask) == Integer.numberOfLeadingZeros(~mask))
                .map(mask -> new Subnet(address, Integer.bitCount(mask)))
                .orElseThrow(() -> place.error(
                        "'%s' has a bad mask; give a length from 0 to %d, or an IPv4 mask such as 255.255.255.0",
                        text, bits));
    }

    public static InetAddress address(String text, Ini.Place place) {
        return Addresses.literal(text)
                .orElseThrow(() -> place.error("'%s' is not a numeric address, such as 10.0.0.1 or fd00::1", text));
    }

    public static boolean sameFamily(InetAddress one, InetAddress other) {
        return bitsIn(one) == bitsIn(other);
    }

    /** The same, with the bits after the prefix cleared. */
    public Subnet network() {
        byte[] bytes = address.getAddress();
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] &= (byte) (0xff00 >> Math.clamp(length - (long) i * Byte.SIZE, 0, Byte.SIZE));
        }
        try {
            return new Subnet(InetAddress.getByAddress(bytes), length);
        } catch (UnknownHostException e) {
            throw new IllegalStateException("an address changed its size", e);
        }
    }

    public boolean contains(InetAddress other) {
        return sameFamily(address, other) && new Subnet(other, length).network().equals(network());
    }

    @Override
    public String toString() {
        return address.getHostAddress() + "/" + length;
    }

    private static int bitsIn(InetAddress address) {
        return address.getAddress().length * Byte.SIZE;
    }
}

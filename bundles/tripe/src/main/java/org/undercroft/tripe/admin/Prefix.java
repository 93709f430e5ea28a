package org.undercroft.tripe.admin;

import java.math.BigInteger;
import java.net.Inet6Address;
import java.net.InetAddress;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.core.Addresses;

/** An address with a prefix length, such as {@code 10.0.0.1/24}. Without a length it stands for one host. */
record Prefix(InetAddress address, int length) {
    static Prefix parse(String text) {
        String[] parts = text.split("/", 2);
        // Java would read the short form 10.1 as 10.0.0.1, which is never what was meant.
        InetAddress address = Destination.literal(parts[0])
                .filter(found ->
                        found instanceof Inet6Address || found.getHostAddress().equals(parts[0]))
                .orElseThrow(() -> bad(text, "is not a numeric address, such as 10.0.0.1/24"));
        int bits = address.getAddress().length * Byte.SIZE;
        if (parts.length == 1) {
            return new Prefix(address, bits);
        }
        if (!parts[1].matches("[0-9]{1,3}") || Integer.parseInt(parts[1]) > bits) {
            throw bad(text, "needs a prefix length from 0 to " + bits);
        }
        return new Prefix(address, Integer.parseInt(parts[1]));
    }

    static Prefix parseNetwork(String text) {
        Prefix prefix = parse(text);
        byte[] bytes = prefix.address.getAddress();
        int lowest = new BigInteger(1, bytes).getLowestSetBit();
        if (lowest >= 0 && lowest < bytes.length * Byte.SIZE - prefix.length) {
            throw bad(text, "is not a network: it has bits set after its prefix");
        }
        return prefix;
    }

    @Override
    public String toString() {
        return Addresses.host(address) + "/" + length;
    }

    private static AdminFailure bad(String text, String fault) {
        String message = "'" + text + "' " + fault;
        return new AdminFailure(message, "bad-addr-syntax", message);
    }
}

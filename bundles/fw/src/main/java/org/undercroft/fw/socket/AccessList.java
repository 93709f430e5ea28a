package org.undercroft.fw.socket;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Words;
import org.undercroft.support.Addresses;

/** Decides which clients may connect: by the first entry that matches, or else the opposite of the last. */
record AccessList(List<Entry> local, List<Entry> global) {
    static final Setting<Entry> SETTING = new Setting<>(
            "socket.inet.source.allow|deny",
            "[host] ADDRESS [/ MASK] | priv-port",
            AccessList::readEntry,
            Setting.Trait.REACHES_BACK);

    private static final int FIRST_ORDINARY_PORT = 1024;
    private static final int MAPPED_PREFIX = 96;

    /** One {@code allow} or {@code deny}. With no networks it is about privileged ports. */
    record Entry(boolean allow, List<Subnet> networks) {
        boolean matches(byte[] address, int port) {
            for (Subnet network : networks) {
                if (network.contains(address)) {
                    return true;
                }
            }
            return networks.isEmpty() && port < FIRST_ORDINARY_PORT;
        }
    }

    /** Addresses of one family. The mask need not be a prefix. */
    static final class Subnet {
        private final byte[] base;
        private final byte[] mask;

        Subnet(byte[] base, byte[] mask) {
            this.base = base;
            this.mask = mask;
        }

        boolean contains(byte[] address) {
            if (address.length != base.length) {
                return false;
            }
            for (int i = 0; i < base.length; i++) {
                if (((address[i] ^ base[i]) & mask[i]) != 0) {
                    return false;
                }
            }
            return true;
        }
    }

    static AccessList of(Settings settings) {
        return new AccessList(settings.local(SETTING), settings.global(SETTING));
    }

    boolean isEmpty() {
        return local.isEmpty() && global.isEmpty();
    }

    /** An IPv4-mapped client must be given as IPv4, as the network and the JDK both do. */
    boolean admits(InetSocketAddress client) {
        byte[] address = client.getAddress().getAddress();
        boolean otherwise = true;
        for (int i = 0; i < local.size() + global.size(); i++) {
            Entry entry = i < local.size() ? local.get(i) : global.get(i - local.size());
            if (entry.matches(address, client.getPort())) {
                return entry.allow();
            }
            otherwise = !entry.allow();
        }
        return otherwise;
    }

    private static Entry readEntry(String keyword, Words in) {
        boolean allow = keyword.equals("allow");
        if (in.skip("priv-port")) {
            return new Entry(allow, List.of());
        }
        int start = in.position();
        // Older files say 'from' where the manual has 'host'.
        if (in.skip("host", "from") && in.at('.')) {
            in.rewind(start);
        }
        start = in.position();
        boolean writtenAsIpv6 = in.at('[') || in.word("an address", ":.").contains(":");
        in.rewind(start);
        List<InetAddress> addresses = Host.readAlone(in, "an address").resolve(in, start);
        int size = addresses.getFirst().getAddress().length;
        if (!in.skip('/')) {
            return new Entry(
                    allow,
                    addresses.stream()
                            .map(InetAddress::getAddress)
                            .map(base -> new Subnet(base, prefix(base.length, 8 * base.length)))
                            .toList());
        }
        byte[] mask = readMask(in, size, writtenAsIpv6 && size == 4 ? MAPPED_PREFIX : 0);
        return new Entry(
                allow,
                addresses.stream()
                        .map(InetAddress::getAddress)
                        .filter(base -> base.length == size)
                        .map(base -> new Subnet(base, mask))
                        .toList());
    }

    /** The first {@code skipped} bits of a prefix are those that map IPv4 into IPv6. */
    private static byte[] readMask(Words in, int size, int skipped) {
        String what = "a mask, or a number of bits from %d to %d".formatted(skipped, skipped + 8 * size);
        return in.value(
                what,
                ":.",
                word -> word.matches("[0-9]{1,3}")
                        ? Optional.of(Integer.parseInt(word) - skipped)
                                .filter(bits -> bits >= 0 && bits <= 8 * size)
                                .map(bits -> prefix(size, bits))
                        : Addresses.literal(word).map(InetAddress::getAddress).filter(mask -> mask.length == size));
    }

    private static byte[] prefix(int size, int bits) {
        byte[] mask = new byte[size];
        for (int i = 0; i < size; i++) {
            mask[i] = (byte) (0xff00 >> Math.clamp(bits - 8L * i, 0, 8));
        }
        return mask;
    }
}

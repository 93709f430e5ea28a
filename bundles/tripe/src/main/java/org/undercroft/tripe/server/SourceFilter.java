package org.undercroft.tripe.server;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.undercroft.tripe.core.Parcel;

/** The source addresses that one peer's packets may have. It passes everything until it is switched on. */
public final class SourceFilter {
    public static final int MAX_NETWORKS = 1024;

    private static final int IPV4_SOURCE = 12;
    private static final int IPV4_HEADER = 20;
    private static final int IPV6_SOURCE = 8;
    private static final int IPV6_HEADER = 40;

    private final List<Range> ipv4 = new ArrayList<>();
    private final List<Range> ipv6 = new ArrayList<>();
    private boolean on;
    private long dropped;

    public void switchOn() {
        on = true;
    }

    /** Returns false if there are too many networks already. */
    public boolean allow(InetAddress network, int prefixLength) {
        return allow(new Range(network.getAddress(), prefixLength));
    }

    private boolean allow(Range range) {
        List<Range> family = range.bytes.length == Integer.BYTES ? ipv4 : ipv6;
        return family.stream().anyMatch(range::sameAs)
                || (ipv4.size() + ipv6.size() < MAX_NETWORKS && family.add(range));
    }

    public long dropped() {
        return dropped;
    }

    Parcel save() {
        return new Parcel()
                .with("on", on)
                .with("dropped", dropped)
                .withAll(
                        "networks",
                        Stream.concat(ipv4.stream(), ipv6.stream())
                                .map(range -> new Parcel()
                                        .with("address", range.bytes.clone())
                                        .with("bits", range.bits)));
    }

    void restore(Parcel saved) {
        on = saved.flag("on");
        dropped = saved.number("dropped");
        saved.parts("networks")
                .forEach(network -> allow(new Range(network.bytes("address"), (int) network.number("bits"))));
    }

    /** Whether a packet may go into the tunnel. One that may not, or that is not IP, is counted. */
    boolean admits(byte[] bytes, int offset, int length) {
        if (!on) {
            return true;
        }
        int version = length < IPV4_HEADER ? 0 : (bytes[offset] & 0xff) >> 4;
        if ((version == 4 && anyHolds(ipv4, bytes, offset + IPV4_SOURCE))
                || (version == 6 && length >= IPV6_HEADER && anyHolds(ipv6, bytes, offset + IPV6_SOURCE))) {
            return true;
        }
        dropped++;
        return false;
    }

    private static boolean anyHolds(List<Range> ranges, byte[] bytes, int source) {
        for (int i = 0; i < ranges.size(); i++) {
            if (ranges.get(i).holds(bytes, source)) {
                return true;
            }
        }
        return false;
    }

    private static final class Range {
        private final byte[] bytes;
        private final int bits;

        Range(byte[] bytes, int bits) {
            this.bytes = bytes;
            this.bits = bits;
        }

        boolean holds(byte[] address, int offset) {
            int whole = bits / Byte.SIZE;
            int rest = bits % Byte.SIZE;
            return Arrays.equals(bytes, 0, whole, address, offset, offset + whole)
                    && (rest == 0 || ((bytes[whole] ^ address[offset + whole]) & 0xff) >> (Byte.SIZE - rest) == 0);
        }

        boolean sameAs(Range other) {
            return bits == other.bits && holds(other.bytes, 0);
        }
    }
}

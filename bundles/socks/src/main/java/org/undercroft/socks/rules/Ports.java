package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** The ports from {@code first} to {@code last}, which may be none, less the one that is {@code except}. */
public record Ports(int first, int last, int except) {
    public static final int HIGHEST = 0xffff;
    public static final Ports ALL = range(0, HIGHEST);

    public static Ports range(int first, int last) {
        return new Ports(first, last, -1);
    }

    public boolean include(int port) {
        return port >= first && port <= last && port != except;
    }

    public boolean contain(Ports others) {
        return others.first >= first && others.last <= last && (except < 0 || !others.include(except));
    }

    public boolean areNone() {
        return first > last;
    }

    /** Up to {@code most} of these on {@code host}, in order from a random one. For all ports, the system chooses. */
    public List<InetSocketAddress> toTry(InetAddress host, int most) {
        if (equals(ALL)) {
            return List.of(new InetSocketAddress(host, 0));
        }
        int count = last - first + 1;
        int start = ThreadLocalRandom.current().nextInt(count);
        return IntStream.range(0, Math.min(count, most))
                .map(i -> first + (start + i) % count)
                .filter(port -> port != 0 && port != except)
                .mapToObj(port -> new InetSocketAddress(host, port))
                .toList();
    }
}

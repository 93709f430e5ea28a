package org.undercroft.fw.socket;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Stream;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.SocketAddresses;

/** The C library's resolver. The JDK's is the same behind a cache, which knows nothing of how long an answer is good. */
final class SystemResolver {
    /** For a name that does not come from DNS. */
    private static final Duration USUAL_LIFETIME = Duration.ofSeconds(5);

    private static final Path HOSTS = Path.of("/etc/hosts");
    private static final int SOCK_STREAM = 1;

    /** The layout of {@code struct addrinfo}. */
    private static final int INFO_SIZE = 48;

    private static final int INFO_TYPE = 8;
    private static final int INFO_ADDRESS = 24;
    private static final int INFO_NEXT = 40;

    private static final int CLASS_IN = 1;
    private static final int TYPE_A = 1;
    private static final int TYPE_AAAA = 28;
    private static final int LARGEST_ANSWER = 8192;

    private static final NativeFunction GETADDRINFO = NativeFunction.libc("getaddrinfo");
    private static final NativeFunction FREEADDRINFO = NativeFunction.libc("freeaddrinfo");
    private static final NativeFunction RES_SEARCH = NativeFunction.libc("res_search");

    private SystemResolver() {}

    /** IPv4 ones first, and otherwise best first. Empty if the lookup fails. */
    static List<InetAddress> addressesOf(String host) {
        Set<InetAddress> addresses = new LinkedHashSet<>();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment hints = arena.allocate(INFO_SIZE, Long.BYTES);
            hints.set(JAVA_INT, INFO_TYPE, SOCK_STREAM);
            MemorySegment first = arena.allocate(JAVA_LONG);
            if ((int) GETADDRINFO.unchecked(arena.allocateFrom(host).address(), 0, hints.address(), first.address())
                    != 0) {
                return List.of();
            }
            try {
                for (long next = first.get(JAVA_LONG, 0); next != 0; ) {
                    MemorySegment info = at(next, INFO_SIZE);
                    addresses.add(SocketAddresses.read(at(info.get(JAVA_LONG, INFO_ADDRESS), SocketAddresses.SIZE))
                            .getAddress());
                    next = info.get(JAVA_LONG, INFO_NEXT);
                }
            } finally {
                FREEADDRINFO.unchecked(first.get(JAVA_LONG, 0));
            }
        } catch (UnknownHostException e) {
            throw new IllegalStateException("the C library gave an address of an unknown size", e);
        }
        return addresses.stream()
                .sorted(Comparator.comparing(address -> address instanceof Inet6Address))
                .toList();
    }

    /** How long {@code address} stays good for {@code host}. Only DNS itself tells that, so it is asked again. */
    static Duration lifetime(String host, InetAddress address) {
        if (isInHostsFile(host)) {
            return USUAL_LIFETIME;
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment answer = arena.allocate(LARGEST_ANSWER);
            int type = address instanceof Inet6Address ? TYPE_AAAA : TYPE_A;
            int length = (int) RES_SEARCH.unchecked(
                    arena.allocateFrom(host).address(), CLASS_IN, type, answer.address(), LARGEST_ANSWER);
            return DnsAnswer.leastTtl(answer.asSlice(0, Math.clamp(length, 0, LARGEST_ANSWER))
                            .asByteBuffer())
                    .orElse(USUAL_LIFETIME);
        } catch (NoSuchElementException _) {
            return USUAL_LIFETIME; // Before 2.34, glibc kept res_search in another library.
        }
    }

    private static boolean isInHostsFile(String host) {
        try (Stream<String> lines = Files.lines(HOSTS, ISO_8859_1)) {
            return lines.flatMap(line -> Stream.of(line.split("#", 2)[0].split("\\s+", -1)))
                    .anyMatch(host::equalsIgnoreCase);
        } catch (IOException | UncheckedIOException _) {
            return false;
        }
    }

    private static MemorySegment at(long address, int size) {
        return MemorySegment.ofAddress(address).reinterpret(size);
    }
}

package org.undercroft.auth.libwrap;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.undercroft.auth.host.Libraries;
import org.undercroft.auth.worker.WorkerLoop;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.SocketAddresses;

/**
 * The worker that calls libwrap. A request is the daemon's name, the user's, the client's address and port, the
 * server's, and a line of options, or nothing to consult the host's tables. The reply is the reason for a refusal, or
 * empty.
 *
 * <p>Options end in a {@code longjmp} to a place that {@code hosts_access} marks, and Java can mark none. So a line is
 * carried out by giving {@code hosts_access} a table that has that line for everyone.
 */
public final class LibwrapProgram {
    static final String LIBRARY = "libwrap.so.0";
    static final List<String> TABLES = List.of("/etc/hosts.allow", "/etc/hosts.deny");

    private static final int RQ_DAEMON = 2;
    private static final int RQ_USER = 3;
    private static final int RQ_CLIENT_SIN = 6;
    private static final int RQ_SERVER_SIN = 9;
    private static final int MFD_CLOEXEC = 1;

    // Offsets in struct request_info, whose look-up functions only a macro can set.
    private static final int SERVER_BACK_POINTER = 824;
    private static final int HOSTNAME_FUNCTION = 840;
    private static final int HOSTADDR_FUNCTION = 848;
    private static final int ROOM_FOR_REQUEST = 8192;

    private final SymbolLookup library = Libraries.load(LIBRARY, Arena.global());
    private final String lineTable = scratchFile();
    private final String denyAll = scratchFile();

    private LibwrapProgram() throws IOException {
        Files.writeString(Path.of(denyAll), "ALL: ALL\n");
        // Makes the option twist refuse the client, where it would have replaced this process.
        variable("resident").set(JAVA_INT, 0, 1);
    }

    public static void main(String[] arguments) throws IOException {
        WorkerLoop.serve(arguments, new LibwrapProgram()::answer);
    }

    private synchronized List<String> answer(List<byte[]> fields) throws IOException {
        List<String> request =
                fields.stream().map(field -> new String(field, UTF_8)).toList();
        String line = request.get(6);
        if (!line.isEmpty()) {
            Files.writeString(Path.of(lineTable), "ALL: ALL: " + line + "\n");
            return List.of(allows(request, List.of(lineTable, denyAll)) ? "" : "the rule's libwrap line refuses it");
        }
        for (String table : TABLES) {
            // libwrap would take it for an empty one.
            if (!Files.isReadable(Path.of(table)) && !Files.notExists(Path.of(table))) {
                return List.of("libwrap's user cannot read " + table);
            }
        }
        return List.of(allows(request, TABLES) ? "" : "hosts.allow or hosts.deny refuses it");
    }

    private boolean allows(List<String> request, List<String> tables) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            variable("hosts_allow_table")
                    .set(JAVA_LONG, 0, arena.allocateFrom(tables.get(0)).address());
            variable("hosts_deny_table")
                    .set(JAVA_LONG, 0, arena.allocateFrom(tables.get(1)).address());
            MemorySegment info = arena.allocate(ROOM_FOR_REQUEST, Long.BYTES);
            // With a user given, libwrap never asks ident itself, which it would time with a signal.
            call(
                    "request_init",
                    info.address(),
                    RQ_DAEMON,
                    arena.allocateFrom(request.get(0)).address(),
                    RQ_USER,
                    arena.allocateFrom(request.get(1)).address(),
                    0);
            call(
                    "request_set",
                    info.address(),
                    RQ_CLIENT_SIN,
                    socketAddress(request.get(2), request.get(3), arena),
                    RQ_SERVER_SIN,
                    socketAddress(request.get(4), request.get(5), arena),
                    0);
            if (info.get(JAVA_LONG, SERVER_BACK_POINTER) != info.address()) {
                throw new IOException("this build of libwrap has structures of another shape");
            }
            info.set(
                    JAVA_LONG,
                    HOSTNAME_FUNCTION,
                    library.findOrThrow("sock_hostname").address());
            info.set(
                    JAVA_LONG,
                    HOSTADDR_FUNCTION,
                    library.findOrThrow("sock_hostaddr").address());
            return call("hosts_access", info.address()) != 0;
        }
    }

    private static long socketAddress(String host, String port, Arena arena) {
        MemorySegment address = arena.allocate(SocketAddresses.SIZE, Long.BYTES);
        SocketAddresses.write(new InetSocketAddress(InetAddress.ofLiteral(host), Integer.parseInt(port)), address);
        return address.address();
    }

    /** The name of a new file that is only in memory. */
    private static String scratchFile() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            return "/proc/self/fd/"
                    + NativeFunction.libc("memfd_create")
                            .call(arena.allocateFrom("table").address(), MFD_CLOEXEC);
        }
    }

    private int call(String function, long... arguments) {
        return (int) new NativeFunction(library, function).unchecked(arguments);
    }

    private MemorySegment variable(String name) {
        return library.findOrThrow(name).reinterpret(Long.BYTES);
    }
}

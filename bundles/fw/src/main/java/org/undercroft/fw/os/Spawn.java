package org.undercroft.fw.os;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.NativeFunction;

/** Starts a program with posix_spawn. Unlike the JDK, this chooses its first argument and any of its descriptors. */
public final class Spawn {
    private static final int POSIX_SPAWN_SETSIGDEF = 0x04;
    private static final int POSIX_SPAWN_SETSIGMASK = 0x08;
    private static final int POSIX_SPAWN_SETSID = 0x80;
    private static final int EINTR = 4;

    /** Enough for each of the opaque structures, and for a set of signals. */
    private static final int OPAQUE = 512;

    private static final NativeFunction SPAWN = NativeFunction.libc("posix_spawnp");
    private static final NativeFunction ACTIONS_INIT = NativeFunction.libc("posix_spawn_file_actions_init");
    private static final NativeFunction ACTIONS_DESTROY = NativeFunction.libc("posix_spawn_file_actions_destroy");
    private static final NativeFunction ADD_DUP2 = NativeFunction.libc("posix_spawn_file_actions_adddup2");
    private static final NativeFunction ADD_CHDIR = NativeFunction.libc("posix_spawn_file_actions_addchdir_np");
    private static final NativeFunction ADD_CLOSE_FROM =
            NativeFunction.libc("posix_spawn_file_actions_addclosefrom_np");
    private static final NativeFunction ATTRIBUTES_INIT = NativeFunction.libc("posix_spawnattr_init");
    private static final NativeFunction SET_FLAGS = NativeFunction.libc("posix_spawnattr_setflags");
    private static final NativeFunction SET_DEFAULTS = NativeFunction.libc("posix_spawnattr_setsigdefault");
    private static final NativeFunction WAIT = NativeFunction.libc("waitpid");

    private final String program;
    private final List<String> arguments;
    private final Map<String, String> environment;
    private final SequencedMap<Integer, Integer> descriptors = new LinkedHashMap<>();
    private @Nullable String directory;
    private boolean afresh;
    private boolean detached;

    /** {@code arguments} begin with the program's name for itself. */
    public Spawn(String program, List<String> arguments, Map<String, String> environment) {
        this.program = program;
        this.arguments = arguments;
        this.environment = environment;
    }

    /** Gives the program {@code ours} as its descriptor {@code theirs}. */
    public Spawn give(int ours, int theirs) {
        descriptors.put(theirs, ours);
        return this;
    }

    public Spawn in(@Nullable String folder) {
        directory = folder;
        return this;
    }

    /** The program ignores no signal, and has no descriptor above the last that it is given. */
    public Spawn afresh() {
        afresh = true;
        return this;
    }

    /** The program leads a session of its own, out of the terminal's reach. */
    public Spawn detached() {
        detached = true;
        return this;
    }

    /** Returns the process's id, which must be given to {@link #await}. */
    public int start() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            long actions = arena.allocate(OPAQUE, Long.BYTES).address();
            require(ACTIONS_INIT, actions);
            try {
                addActions(actions, arena);
                MemorySegment pid = arena.allocate(JAVA_INT);
                List<String> variables = environment.entrySet().stream()
                        .map(variable -> variable.getKey() + "=" + variable.getValue())
                        .toList();
                require(
                        SPAWN,
                        pid.address(),
                        arena.allocateFrom(program).address(),
                        actions,
                        attributes(arena),
                        strings(arguments, arena),
                        strings(variables, arena));
                return pid.get(JAVA_INT, 0);
            } catch (NoSuchElementException e) {
                throw new IOException("starting a program needs glibc 2.34 or later", e);
            } finally {
                ACTIONS_DESTROY.unchecked(actions);
            }
        }
    }

    /** Waits for a process to end. Returns its exit status, or the negated number of the signal that killed it. */
    public static int await(int pid) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment result = arena.allocate(JAVA_INT);
            while ((int) WAIT.unchecked(pid, result.address(), 0) < 0) {
                int errno = NativeFunction.errno();
                if (errno != EINTR) {
                    throw WAIT.failure(errno);
                }
            }
            int status = result.get(JAVA_INT, 0);
            int signal = status & 0x7f;
            return signal == 0 ? status >> 8 : -signal;
        }
    }

    private void addActions(long actions, Arena arena) throws IOException {
        for (Map.Entry<Integer, Integer> descriptor : descriptors.entrySet()) {
            require(ADD_DUP2, actions, descriptor.getValue(), descriptor.getKey());
        }
        if (afresh) {
            require(ADD_CLOSE_FROM, actions, descriptors.lastEntry().getKey() + 1L);
        }
        if (directory != null) {
            require(ADD_CHDIR, actions, arena.allocateFrom(directory).address());
        }
    }

    /** The signal mask among them starts empty, which undoes the JVM's blocking of QUIT. */
    private long attributes(Arena arena) throws IOException {
        long attributes = arena.allocate(OPAQUE, Long.BYTES).address();
        require(ATTRIBUTES_INIT, attributes);
        require(
                SET_DEFAULTS,
                attributes,
                arena.allocate(OPAQUE, Long.BYTES).fill((byte) -1).address());
        require(
                SET_FLAGS,
                attributes,
                POSIX_SPAWN_SETSIGMASK | (afresh ? POSIX_SPAWN_SETSIGDEF : 0) | (detached ? POSIX_SPAWN_SETSID : 0));
        return attributes;
    }

    private static long strings(List<String> strings, Arena arena) {
        MemorySegment pointers = arena.allocate(JAVA_LONG, strings.size() + 1L);
        for (int i = 0; i < strings.size(); i++) {
            pointers.setAtIndex(JAVA_LONG, i, arena.allocateFrom(strings.get(i)).address());
        }
        return pointers.address();
    }

    /** These functions return their error number. */
    private static void require(NativeFunction function, long... arguments) throws SystemCallException {
        int errno = (int) function.unchecked(arguments);
        if (errno != 0) {
            throw function.failure(errno);
        }
    }
}

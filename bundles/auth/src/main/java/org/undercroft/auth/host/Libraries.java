package org.undercroft.auth.host;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import org.undercroft.support.NativeFunction;

/** Loads the host's shared libraries, and hands them text. */
public final class Libraries {
    private Libraries() {}

    /** Keeps the library loaded for as long as {@code arena} lives. */
    public static SymbolLookup load(String file, Arena arena) throws IOException {
        NativeFunction.requireLinux();
        try {
            return SymbolLookup.libraryLookup(file, arena);
        } catch (IllegalArgumentException e) {
            throw new IOException("cannot load %s; install the package that has it".formatted(file), e);
        }
    }

    /** Fails unless the library can be loaded. */
    public static void require(String file) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            load(file, arena);
        }
    }

    /** {@code bytes} and a NUL. */
    public static MemorySegment terminated(byte[] bytes, Arena arena) {
        return arena.allocate(bytes.length + 1L).copyFrom(MemorySegment.ofArray(bytes));
    }

    /** The C string at {@code address}, or an empty one for null. */
    public static String text(long address) {
        return address == 0
                ? ""
                : MemorySegment.ofAddress(address)
                        .reinterpret(Integer.MAX_VALUE)
                        .getString(0);
    }
}

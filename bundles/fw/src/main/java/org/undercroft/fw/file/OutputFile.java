package org.undercroft.fw.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.fw.os.Fds;

/** The options that say how a named file is opened for output. */
record OutputFile(boolean create, Existing existing, FileAttributes attributes) {
    /** What becomes of a file that is already there. */
    enum Existing {
        REFUSE,
        TRUNCATE,
        APPEND
    }

    private static final Setting<Boolean> CREATE = Setting.flag("file.create");
    private static final Setting<Existing> OPEN = new Setting<>(
            "file.open",
            "[=] no|truncate|append",
            (_, in) -> in.choice(
                    "'no', 'truncate' or 'append'",
                    Map.of("no", Existing.REFUSE, "truncate", Existing.TRUNCATE, "append", Existing.APPEND)));

    static final List<Setting<?>> SETTINGS = Stream.concat(Stream.of(CREATE, OPEN), FileAttributes.SETTINGS.stream())
            .toList();

    private static final int EEXIST = 17;

    static OutputFile of(Settings settings) {
        return new OutputFile(
                settings.last(CREATE).orElse(false),
                settings.last(OPEN).orElse(Existing.TRUNCATE),
                new FileAttributes(settings));
    }

    /** Only an exclusive open may create the file, and the kernel follows no link for one of those. */
    int open(Path file) throws IOException {
        int flags = Fds.O_WRONLY | Fds.O_NONBLOCK | (existing == Existing.APPEND ? Fds.O_APPEND : 0);
        if (create) {
            try {
                return create(file, flags);
            } catch (SystemCallException e) {
                if (e.errno() != EEXIST || existing == Existing.REFUSE) {
                    throw e;
                }
            }
        }
        if (Files.isSymbolicLink(file) && Files.notExists(file)) {
            throw new IOException(file + ": is a dangling link, and no file is created through one");
        }
        return Fds.open(file, flags | (existing == Existing.TRUNCATE ? Fds.O_TRUNC : 0), 0);
    }

    private int create(Path file, int flags) throws IOException {
        int descriptor = Fds.open(file, flags | Fds.O_CREAT | Fds.O_EXCL, attributes.firstMode());
        try {
            attributes.applyToFile(descriptor);
            return descriptor;
        } catch (IOException e) {
            Fds.close(descriptor);
            Files.deleteIfExists(file);
            throw new IOException(file + ": cannot be given the owner, group or mode that fattr asks for", e);
        }
    }
}

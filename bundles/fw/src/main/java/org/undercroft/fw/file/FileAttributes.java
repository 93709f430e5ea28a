package org.undercroft.fw.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.fw.config.Owners;
import org.undercroft.fw.os.Fds;
import org.undercroft.support.NativeFunction;

/** The {@code fattr} options: the mode, owner and group of a file or socket that the forwarder creates. */
public final class FileAttributes {
    private static final Setting<FileMode> MODE = new Setting<>(
            names("mode"), "[=] MODE", (_, in) -> in.value("a mode such as 0640 or u=rw,go=", "=,", FileMode::parse));
    private static final Setting<Integer> OWNER = Owners.user(names("owner|uid|user"));
    private static final Setting<Integer> GROUP = Owners.group(names("group|gid"));

    public static final List<Setting<?>> SETTINGS = List.of(MODE, OWNER, GROUP);

    private static final int USUAL_FOR_FILES = 0666;
    private static final int USUAL_FOR_SOCKETS = 0777;
    private static final int PRIVATE = 0600;
    private static final int SOCKET_TYPE = 0140000;
    private static final NativeFunction LCHMOD = NativeFunction.libc("lchmod");

    private final Optional<FileMode> mode;
    private final Optional<Integer> owner;
    private final Optional<Integer> group;

    public FileAttributes(Settings settings) {
        mode = settings.last(MODE);
        owner = settings.last(OWNER);
        group = settings.last(GROUP);
    }

    private boolean areGiven() {
        return mode.isPresent() || owner.isPresent() || group.isPresent();
    }

    /**
     * Follows no link, because others may be able to put one in the socket's place. Leaves a socket that is as wanted
     * alone, because a reload may come after the right to change it has been given up.
     */
    public void applyToSocket(Path socket) throws IOException {
        if (areGiven() && !areThoseOf(socket)) {
            setOwners(socket, LinkOption.NOFOLLOW_LINKS);
            try (Arena arena = Arena.ofConfined()) {
                LCHMOD.call(arena.allocateFrom(socket.toString()).address(), modeFrom(USUAL_FOR_SOCKETS));
            }
        }
    }

    /** The mode comes last, because a change of owner clears the set-id bits. */
    void applyToFile(int descriptor) throws IOException {
        if (areGiven()) {
            setOwners(Fds.path(descriptor));
            Files.setAttribute(Fds.path(descriptor), "unix:mode", modeFrom(USUAL_FOR_FILES));
        }
    }

    /** The mode to create a file with: a private one, if that is to be changed. */
    int firstMode() {
        return areGiven() ? PRIVATE : USUAL_FOR_FILES;
    }

    private boolean areThoseOf(Path socket) throws IOException {
        Map<String, Object> found = Files.readAttributes(socket, "unix:mode,uid,gid", LinkOption.NOFOLLOW_LINKS);
        return Objects.equals(found.get("mode"), SOCKET_TYPE | modeFrom(USUAL_FOR_SOCKETS))
                && owner.stream().allMatch(uid -> uid.equals(found.get("uid")))
                && group.stream().allMatch(gid -> gid.equals(found.get("gid")));
    }

    private void setOwners(Path file, LinkOption... links) throws IOException {
        if (owner.isPresent()) {
            Files.setAttribute(file, "unix:uid", owner.get(), links);
        }
        if (group.isPresent()) {
            Files.setAttribute(file, "unix:gid", group.get(), links);
        }
    }

    private int modeFrom(int usual) throws IOException {
        int umask = umask();
        return mode.map(given -> given.apply(usual, umask)).orElse(usual & ~umask);
    }

    /** The system call cannot read the mask without changing it for every thread. */
    private static int umask() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status"), ISO_8859_1).stream()
                .filter(line -> line.startsWith("Umask:"))
                .map(line -> Integer.parseInt(line.substring("Umask:".length()).strip(), 8))
                .findFirst()
                .orElseThrow(() -> new IOException("/proc/self/status does not give the umask"));
    }

    private static String names(String option) {
        return "file.fattr." + option + " socket.unix.fattr." + option;
    }
}

package org.undercroft.auth.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import org.undercroft.auth.host.Account;
import org.undercroft.auth.host.Credentials;
import org.undercroft.support.NativeFunction;

/** A worker's own side. It answers one request at a time, and dies as soon as the server closes its input. */
public final class WorkerLoop {
    private static final int O_RDWR = 2;
    private static final int SYS_CLOSE_RANGE = 436;
    private static final int CLOSE_RANGE_CLOEXEC = 4;

    /** What a worker is for. */
    public interface Task {
        /** The request is wiped afterwards. */
        List<String> answer(List<byte[]> request) throws IOException;
    }

    private WorkerLoop() {}

    /** {@code user} is the program's arguments: none, or the name, uid and gid of the account to become for good. */
    public static void serve(String[] user, Task task) {
        try (InputStream requests = new FileInputStream("/proc/self/fd/0");
                OutputStream replies = new FileOutputStream("/proc/self/fd/1")) {
            hidePipes();
            if (user.length > 0) {
                Account account = new Account(user[0], Integer.parseInt(user[1]), Integer.parseInt(user[2]));
                Credentials.become(account, account);
            }
            Wire.write(List.of(), replies);
            while (true) {
                List<byte[]> request = Wire.read(requests);
                // This thread goes on reading, to notice the end of input even if the task is stuck.
                Thread.ofPlatform().stackSize(8 << 20).start(() -> answer(task, request, replies));
            }
        } catch (EOFException e) {
            Runtime.getRuntime().halt(0);
        } catch (IOException e) {
            die(e);
        }
    }

    /** Keeps what C code prints, and the programs that it runs, away from the server's pipes. */
    private static void hidePipes() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            int nothing = NativeFunction.libc("open")
                    .call(arena.allocateFrom("/dev/null").address(), O_RDWR);
            NativeFunction.libc("dup2").call(nothing, 0);
            NativeFunction.libc("dup2").call(nothing, 1);
        }
        // Linux has this since 5.11. Before that, programs inherit the pipes, though not as standard streams.
        NativeFunction.libc("syscall").unchecked(SYS_CLOSE_RANGE, 3, Integer.MAX_VALUE, CLOSE_RANGE_CLOEXEC);
    }

    private static void answer(Task task, List<byte[]> request, OutputStream replies) {
        try {
            List<String> reply = task.answer(request);
            request.forEach(field -> Arrays.fill(field, (byte) 0));
            Wire.write(reply.stream().map(field -> field.getBytes(UTF_8)).toList(), replies);
        } catch (IOException | RuntimeException e) {
            die(e);
        }
    }

    private static void die(Exception cause) {
        System.err.println("croft: an authentication worker failed: " + cause.getMessage());
        Runtime.getRuntime().halt(1);
    }
}

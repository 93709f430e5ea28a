package org.undercroft.auth.pam;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import org.undercroft.auth.host.Libraries;
import org.undercroft.auth.worker.WorkerLoop;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.SocketAddresses;

/**
 * The worker that calls PAM. A request is a service, a user, the client's address and a password, which may be empty.
 * The reply is PAM's complaint (empty for success), the user as the modules left it, and the microseconds for which a
 * refusal should be held back.
 */
public final class PamProgram {
    static final String LIBRARY = "libpam.so.0";

    /** The name that Dante gives PAM for a user whom it does not know. */
    static final String STRANGER = "rhostusr";

    private static final int SUCCESS = 0;
    private static final int CONV_ERR = 19;
    private static final int USER = 2;
    private static final int RHOST = 4;
    private static final int RUSER = 8;
    private static final int FAIL_DELAY = 10;
    private static final int SILENT = 0x8000;
    private static final int DISALLOW_NULL_AUTHTOK = 1;
    private static final int PROMPT_ECHO_OFF = 1;
    private static final int PROMPT_ECHO_ON = 2;
    private static final int MOST_MESSAGES = 32;
    private static final int RESPONSE_SIZE = 16;
    private static final int LONGEST_ADDRESS = 46;

    private static final NativeFunction CALLOC = NativeFunction.libc("calloc");
    private static final NativeFunction STRDUP = NativeFunction.libc("strdup");
    private static final NativeFunction INET_NTOP = NativeFunction.libc("inet_ntop");

    private final SymbolLookup library = Libraries.load(LIBRARY, Arena.global());
    private final long conversation = Arena.global()
            .allocateFrom(
                    JAVA_LONG, callback("converse", FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG)), 0)
            .address();
    private final long delayer = callback("noteDelay", FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT));

    private MemorySegment user = MemorySegment.NULL;
    private MemorySegment password = MemorySegment.NULL;
    private long delay;

    private PamProgram() throws IOException, ReflectiveOperationException {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        WorkerLoop.serve(arguments, new PamProgram()::answer);
    }

    private synchronized List<String> answer(List<byte[]> request) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            long service = Libraries.terminated(request.get(0), arena).address();
            user = Libraries.terminated(request.get(1), arena);
            password = Libraries.terminated(request.get(3), arena);
            delay = 0;
            MemorySegment result = arena.allocate(JAVA_LONG);
            int status = pam("start", service, user.address(), conversation, result.address());
            long handle = result.get(JAVA_LONG, 0);
            String name = "";
            if (status == SUCCESS) {
                status = authenticate(handle, hostText(request.get(2), arena), arena);
                if (status == SUCCESS && pam("get_item", handle, USER, result.address()) == SUCCESS) {
                    name = Libraries.text(result.get(JAVA_LONG, 0));
                }
                pam("end", handle, status);
            }
            password.fill((byte) 0);
            return List.of(status == SUCCESS ? "" : complaint(status), name, Long.toString(delay));
        }
    }

    /** Spelt as C programs spell it, since some modules compare text. */
    private static MemorySegment hostText(byte[] address, Arena arena) {
        MemorySegment text = arena.allocate(LONGEST_ADDRESS);
        int family = address.length == 4 ? SocketAddresses.AF_INET : SocketAddresses.AF_INET6;
        INET_NTOP.unchecked(family, Libraries.terminated(address, arena).address(), text.address(), LONGEST_ADDRESS);
        return text;
    }

    private int authenticate(long handle, MemorySegment host, Arena arena) {
        Map<Integer, Long> items = Map.of(
                RHOST, host.address(), RUSER, arena.allocateFrom(STRANGER).address(), FAIL_DELAY, delayer);
        for (Map.Entry<Integer, Long> item : items.entrySet()) {
            int status = pam("set_item", handle, item.getKey(), item.getValue());
            if (status != SUCCESS) {
                return status;
            }
        }
        int status = pam("authenticate", handle, SILENT | DISALLOW_NULL_AUTHTOK);
        return status == SUCCESS ? pam("acct_mgmt", handle, SILENT | DISALLOW_NULL_AUTHTOK) : status;
    }

    /** Answers a module's prompts. PAM frees the answers. */
    int converse(int count, long messages, long responses) {
        long answers = count < 1 || count > MOST_MESSAGES ? 0 : CALLOC.unchecked(count, RESPONSE_SIZE);
        if (answers == 0) {
            return CONV_ERR;
        }
        for (long i = 0; i < count; i++) {
            int style = at(at(messages + i * Long.BYTES).get(JAVA_LONG, 0)).get(JAVA_INT, 0);
            if (style == PROMPT_ECHO_OFF || style == PROMPT_ECHO_ON) {
                long copy = STRDUP.unchecked((style == PROMPT_ECHO_OFF ? password : user).address());
                at(answers + i * RESPONSE_SIZE).set(JAVA_LONG, 0, copy);
            }
        }
        at(responses).set(JAVA_LONG, 0, answers);
        return SUCCESS;
    }

    /** Takes the place of PAM's own sleep after a failure, which would keep this worker from other clients. */
    void noteDelay(int status, int microseconds) {
        delay = status == SUCCESS ? 0 : Integer.toUnsignedLong(microseconds);
    }

    private String complaint(int status) {
        return "PAM says: " + Libraries.text(new NativeFunction(library, "pam_strerror").unchecked(0, status));
    }

    private int pam(String function, long... arguments) {
        return (int) new NativeFunction(library, "pam_" + function).unchecked(arguments);
    }

    /** A C function pointer to one of this object's methods, which may leave out trailing arguments. */
    private long callback(String method, FunctionDescriptor type) throws ReflectiveOperationException {
        return Linker.nativeLinker()
                .upcallStub(MethodHandles.lookup().bind(this, method, type.toMethodType()), type, Arena.global())
                .address();
    }

    private static MemorySegment at(long address) {
        return MemorySegment.ofAddress(address).reinterpret(Long.BYTES);
    }
}

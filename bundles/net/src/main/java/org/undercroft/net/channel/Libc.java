package org.undercroft.net.channel;

import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.NativeFunction;

/** The C library's functions that channels call. */
final class Libc {
    static final NativeFunction ACCEPT4 = NativeFunction.libc("accept4");
    static final NativeFunction BIND = NativeFunction.libc("bind");
    static final NativeFunction CLOSE = NativeFunction.libc("close");
    static final NativeFunction CONNECT = NativeFunction.libc("connect");
    static final NativeFunction FCNTL = NativeFunction.libc("fcntl");
    static final NativeFunction GETPEERNAME = NativeFunction.libc("getpeername");
    static final NativeFunction GETSOCKNAME = NativeFunction.libc("getsockname");
    static final NativeFunction GETSOCKOPT = NativeFunction.libc("getsockopt");
    static final NativeFunction IOCTL = NativeFunction.libc("ioctl");
    static final NativeFunction LISTEN = NativeFunction.libc("listen");
    static final NativeFunction READ = NativeFunction.libc("read");
    static final NativeFunction RECV = NativeFunction.libc("recv");
    static final NativeFunction RECVMSG = NativeFunction.libc("recvmsg");
    static final NativeFunction SEND = NativeFunction.libc("send");
    static final NativeFunction SENDMSG = NativeFunction.libc("sendmsg");
    static final NativeFunction SETSOCKOPT = NativeFunction.libc("setsockopt");
    static final NativeFunction SHUTDOWN = NativeFunction.libc("shutdown");
    static final NativeFunction SOCKET = NativeFunction.libc("socket");
    static final NativeFunction SPLICE = NativeFunction.libc("splice");
    static final NativeFunction WRITE = NativeFunction.libc("write");

    static final int NONBLOCK = 0x800;
    static final int CLOEXEC = 0x80000;
    static final int SHUT_WR = 1;

    private static final int F_GETFL = 3;
    private static final int F_SETFL = 4;

    private Libc() {}

    static void neverBlock(int descriptor) throws SystemCallException {
        FCNTL.call(descriptor, F_SETFL, FCNTL.call(descriptor, F_GETFL) | NONBLOCK);
    }
}

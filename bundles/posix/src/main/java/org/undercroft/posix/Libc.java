package org.undercroft.posix;

import org.undercroft.support.NativeFunction;

/** The C library's functions that this bundle calls. */
final class Libc {
    static final NativeFunction OPEN = NativeFunction.libc("open");
    static final NativeFunction CLOSE = NativeFunction.libc("close");
    static final NativeFunction READ = NativeFunction.libc("read");
    static final NativeFunction WRITE = NativeFunction.libc("write");
    static final NativeFunction IOCTL = NativeFunction.libc("ioctl");
    static final NativeFunction FCNTL = NativeFunction.libc("fcntl");
    static final NativeFunction DUP2 = NativeFunction.libc("dup2");
    static final NativeFunction SOCKET = NativeFunction.libc("socket");
    static final NativeFunction BIND = NativeFunction.libc("bind");
    static final NativeFunction CONNECT = NativeFunction.libc("connect");
    static final NativeFunction GETSOCKNAME = NativeFunction.libc("getsockname");
    static final NativeFunction GETSOCKOPT = NativeFunction.libc("getsockopt");
    static final NativeFunction SETSOCKOPT = NativeFunction.libc("setsockopt");
    static final NativeFunction RECVMMSG = NativeFunction.libc("recvmmsg");
    static final NativeFunction SENDMMSG = NativeFunction.libc("sendmmsg");
    static final NativeFunction EPOLL_CREATE1 = NativeFunction.libc("epoll_create1");
    static final NativeFunction EPOLL_CTL = NativeFunction.libc("epoll_ctl");
    static final NativeFunction EPOLL_WAIT = NativeFunction.libc("epoll_wait");
    static final NativeFunction EVENTFD = NativeFunction.libc("eventfd");
    static final NativeFunction GETSERVBYNAME = NativeFunction.libc("getservbyname");
    static final NativeFunction GETADDRINFO = NativeFunction.libc("getaddrinfo");
    static final NativeFunction FREEADDRINFO = NativeFunction.libc("freeaddrinfo");
    static final NativeFunction SETSID = NativeFunction.libc("setsid");
    static final NativeFunction PRCTL = NativeFunction.libc("prctl");
    static final NativeFunction CAPGET = NativeFunction.libc("capget");
    static final NativeFunction CAPSET = NativeFunction.libc("capset");

    /** As a flag of {@code open}, {@code socket} and {@code eventfd} alike. */
    static final int NONBLOCK = 0x800;

    static final int CLOEXEC = 0x80000;
    static final int READ_WRITE = 2;

    private Libc() {}
}

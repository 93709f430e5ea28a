package org.undercroft.testkit;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Plain TCP sockets on 127.0.0.1, which give up rather than hang a test. */
public final class Loopback {
    public static final InetAddress ADDRESS = InetAddress.ofLiteral("127.0.0.1");
    private static final int PATIENCE_MILLIS = (int) Eventually.PATIENCE.toMillis();

    private Loopback() {}

    public static InetSocketAddress at(int port) {
        return new InetSocketAddress(ADDRESS, port);
    }

    /** Listens on a port of the system's choosing. */
    public static ServerSocket listen() throws IOException {
        ServerSocket server = new ServerSocket(0, 512, ADDRESS);
        server.setSoTimeout(PATIENCE_MILLIS);
        return server;
    }

    /** A port that was free a moment ago. */
    public static int freePort() throws IOException {
        try (ServerSocket server = listen()) {
            return server.getLocalPort();
        }
    }

    public static Socket connect(int port) throws IOException {
        return patient(new Socket(ADDRESS, port));
    }

    public static Socket accept(ServerSocket server) throws IOException {
        return patient(server.accept());
    }

    /** Whether a byte written to each socket comes out of the other. */
    public static boolean joined(Socket one, Socket other) throws IOException {
        one.getOutputStream().write('>');
        other.getOutputStream().write('<');
        return other.getInputStream().read() == '>' && one.getInputStream().read() == '<';
    }

    private static Socket patient(Socket socket) throws IOException {
        socket.setSoTimeout(PATIENCE_MILLIS);
        socket.setTcpNoDelay(true);
        return socket;
    }
}

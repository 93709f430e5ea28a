package org.undercroft.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A client of the identification protocol, RFC 1413. */
final class Ident {
    static final int PORT = 113;

    private static final int LONGEST_REPLY = 1000;
    private static final Pattern USER = Pattern.compile(
            "\\s*0*([0-9]{1,5})\\s*,\\s*0*([0-9]{1,5})\\s*:\\s*USERID\\s*:[^:]*:[ \\t]*([!-~][ -~]{0,511})\\r?",
            Pattern.CASE_INSENSITIVE);

    private Ident() {}

    /** Asks the service on {@code port} of the remote host, from the address that the connection came to. */
    static Optional<String> ask(InetSocketAddress local, InetSocketAddress remote, int port, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.bind(new InetSocketAddress(local.getAddress(), 0));
            socket.connect(new InetSocketAddress(remote.getAddress(), port), millisUntil(deadline));
            socket.getOutputStream().write((remote.getPort() + " , " + local.getPort() + "\r\n").getBytes(ISO_8859_1));
            return userIn(readLine(socket, deadline), remote.getPort(), local.getPort());
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    /** The user that {@code reply} names, if it answers the question that was asked. */
    static Optional<String> userIn(String reply, int remotePort, int localPort) {
        Matcher fields = USER.matcher(reply);
        return fields.matches()
                        && fields.group(1).equals(Integer.toString(remotePort))
                        && fields.group(2).equals(Integer.toString(localPort))
                ? Optional.of(fields.group(3).stripTrailing())
                : Optional.empty();
    }

    private static String readLine(Socket socket, long deadline) throws IOException {
        InputStream in = new BufferedInputStream(socket.getInputStream(), LONGEST_REPLY);
        StringBuilder line = new StringBuilder();
        while (line.length() < LONGEST_REPLY) {
            socket.setSoTimeout(millisUntil(deadline));
            int next = in.read();
            if (next < 0 || next == '\n') {
                return line.toString();
            }
            line.append((char) next);
        }
        throw new IOException("the reply is too long");
    }

    private static int millisUntil(long deadline) throws IOException {
        long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (left <= 0) {
            throw new InterruptedIOException("no reply in time");
        }
        return Math.clamp(left, 1, Integer.MAX_VALUE);
    }
}

package org.undercroft.fw.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.fw.os.Fds;
import org.undercroft.fw.os.RawSockets;
import org.undercroft.fw.os.Role;
import org.undercroft.fw.os.Spawn;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;

/**
 * A process that stays root, and hands back sockets that it has begun to connect from privileged ports. It is told its
 * routes when it starts, trusts nothing that it is asked later, and ends when its parent does.
 *
 * <p>A request is the number of a route and one of its target's addresses. The reply is a socket or a complaint.
 */
public final class PortHelper {
    private static final int CHANNEL = 0;

    private final List<Route> routes;
    private final int channel;

    private PortHelper(List<Route> routes, int channel) {
        this.routes = routes;
        this.channel = channel;
    }

    static PortHelper start(List<Route> routes) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("--"));
        for (Route route : routes) {
            arguments.add(route.target().getHostString());
            arguments.add(Integer.toString(route.target().getPort()));
            arguments.add(route.from().getHostAddress());
        }
        int[] pair = RawSockets.pair();
        int pid;
        try {
            pid = Role.PORT_HELPER
                    .spawn(arguments, CHANNEL)
                    .give(pair[1], CHANNEL)
                    .give(2, 1)
                    .give(2, 2)
                    .afresh()
                    .start();
        } finally {
            Fds.close(pair[1]);
        }
        if (RawSockets.receive(pair[0]).bytes().remaining() == 0) {
            throw new IOException("the helper for privileged ports ended with status " + Spawn.await(pid));
        }
        return new PortHelper(routes, pair[0]);
    }

    /** Blocks while it tries each address. */
    Descriptors connect(Route route, List<InetSocketAddress> addresses, Duration timeout) throws IOException {
        IOException first = null;
        for (InetSocketAddress address : addresses) {
            try {
                int socket = ask(routes.indexOf(route), address.getAddress().getAddress());
                RawSockets.finishConnecting(socket, timeout);
                return new Descriptors(socket, socket);
            } catch (IOException e) {
                first = first == null ? e : first;
            }
        }
        throw new IOException(reason(Objects.requireNonNull(first)), first);
    }

    private synchronized int ask(int route, byte[] address) throws IOException {
        ByteBuffer request = ByteBuffer.allocate(Integer.BYTES + address.length);
        RawSockets.send(channel, request.putInt(route).put(address).array(), RawSockets.NONE);
        RawSockets.Message reply = RawSockets.receive(channel);
        if (reply.descriptor() == RawSockets.NONE) {
            throw new IOException(
                    reply.bytes().hasRemaining()
                            ? UTF_8.decode(reply.bytes()).toString()
                            : "the helper for privileged ports has ended");
        }
        return reply.descriptor();
    }

    /** The helper's whole life. {@code arguments} are a host, a port and a source address for each route. */
    public static void serve(int channel, List<String> arguments) throws IOException {
        List<Permit> permits = new ArrayList<>();
        for (int i = 0; i + 2 < arguments.size(); i += 3) {
            Host host = new Host(arguments.get(i), Addresses.literal(arguments.get(i)));
            permits.add(new Permit(new Route(
                    host.withPort(Integer.parseInt(arguments.get(i + 1))),
                    InetAddress.ofLiteral(arguments.get(i + 2)))));
        }
        // Whoever started the forwarder may be waiting for the end of its error output.
        Fds.silence(1);
        Fds.silence(2);
        RawSockets.send(channel, "ready".getBytes(UTF_8), RawSockets.NONE);
        while (true) {
            RawSockets.Message request = RawSockets.receive(channel);
            if (request.descriptor() != RawSockets.NONE || request.bytes().remaining() < Integer.BYTES) {
                return;
            }
            int socket;
            try {
                socket = grant(permits, request.bytes());
            } catch (IOException e) {
                RawSockets.send(channel, reason(e).getBytes(UTF_8), RawSockets.NONE);
                continue;
            }
            RawSockets.send(channel, "no descriptor is free for the socket".getBytes(UTF_8), socket);
            Fds.close(socket);
        }
    }

    private static int grant(List<Permit> permits, ByteBuffer request) throws IOException {
        int route = request.getInt();
        byte[] address = new byte[request.remaining()];
        request.get(address);
        if (route < 0 || route >= permits.size()) {
            throw new IOException("no such target was configured");
        }
        return permits.get(route).connect(InetAddress.getByAddress(address));
    }

    private static String reason(IOException problem) {
        return problem instanceof SystemCallException failure ? Fds.reason(failure) : Problems.describe(problem);
    }

    /** A route, with the addresses that the helper itself has found for it. */
    private static final class Permit {
        private final Route route;
        private final Destination destination;
        private List<InetSocketAddress> allowed = List.of();

        Permit(Route route) {
            this.route = route;
            this.destination = new Destination(route.target());
        }

        int connect(InetAddress address) throws IOException {
            InetSocketAddress target =
                    new InetSocketAddress(address, route.target().getPort());
            if (!allowed.contains(target)) {
                allowed = destination.lookUp();
            }
            if (!allowed.contains(target)) {
                throw new IOException(address.getHostAddress() + " is not an address of the configured target");
            }
            InetAddress from = route.sources().stream()
                    .filter(source -> source.getClass() == address.getClass())
                    .findFirst()
                    .orElseThrow(() -> new IOException("dest.addr is not of the target's address family"));
            return RawSockets.beginConnecting(from, PrivilegedPorts.HIGHEST, PrivilegedPorts.LOWEST, target);
        }
    }
}

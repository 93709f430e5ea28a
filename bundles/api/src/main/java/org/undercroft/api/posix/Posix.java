package org.undercroft.api.posix;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The service that makes system calls. What it opens never blocks, and is for one thread at a time. */
@ProviderType
public interface Posix {
    /** Opens a device for reading and writing. */
    Descriptor open(Path device) throws IOException;

    /** A copy of a descriptor that this process inherited. */
    Descriptor duplicate(int number) throws IOException;

    /** A netlink socket for configuring links, addresses and routes. */
    Descriptor routingSocket() throws IOException;

    /** A socket for the family of {@code address} alone. */
    UdpSocket bindUdp(InetSocketAddress address) throws IOException;

    /** Up to {@code size} such sockets that share {@code address}, or just one if the kernel cannot steer. */
    UdpGroup bindUdp(InetSocketAddress address, int size) throws IOException;

    Poller poller() throws IOException;

    /** The largest IP packet that the kernel believes will reach {@code destination} whole. Sends nothing. */
    int pathMtu(InetSocketAddress destination) throws IOException;

    /** The UDP port that the system's list of services gives {@code name}. */
    OptionalInt udpPortNamed(String name);

    /**
     * Changes the whole process's user, group or both, for good. Each is a name or a number, and a user alone implies
     * that user's group. The calling thread keeps the right to configure networks, if it had it.
     */
    void dropPrivileges(@Nullable String user, @Nullable String group) throws IOException;

    /** Leaves the terminal's session. The leader of a process group cannot. */
    void startSession() throws IOException;

    /** Points standard input, output and error at {@code /dev/null}. */
    void discardStandardStreams() throws IOException;
}

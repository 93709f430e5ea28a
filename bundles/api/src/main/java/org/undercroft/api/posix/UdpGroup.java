package org.undercroft.api.posix;

import java.io.Closeable;
import java.net.InetSocketAddress;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** UDP sockets that share one address, so that each can serve a thread of its own. */
@ProviderType
public interface UdpGroup extends Closeable {
    /** At least one. The first gets the datagrams of senders that have not been assigned. */
    List<UdpSocket> members();

    /**
     * Has the kernel deliver what {@code remote} sends to one member from now on, and returns that member's index. It is
     * {@code preferred}, unless the choice has been made already for {@code remote}, or for another sender that the
     * kernel does not tell from it. The odd datagram may still reach another member.
     */
    int assign(InetSocketAddress remote, int preferred);

    @Override
    void close();
}

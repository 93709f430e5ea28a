package org.undercroft.socks.session;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.socks.policy.Credentials;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Verdict;

/**
 * A client that the client rules have passed.
 *
 * @param terms those of its rule, over the global ones
 */
record Client(
        Context context,
        Connection connection,
        ClientLink link,
        Credentials credentials,
        SessionLog log,
        Quota quota,
        Verdict admitted,
        Terms terms) {

    static void setOptions(Connection connection, SocketOption.Side side, Terms terms) throws IOException {
        if (!terms.options().isEmpty()) {
            for (SocketSetting setting :
                    terms.settings(side, "tcp", connection.local().getAddress())) {
                connection.set(setting);
            }
        }
    }

    Party party() {
        return admitted.from();
    }

    /** The address that it came to. */
    Party arrival() {
        return admitted.to();
    }

    void sendLast(ByteBuffer message) {
        link.send(message);
        connection.close();
    }
}

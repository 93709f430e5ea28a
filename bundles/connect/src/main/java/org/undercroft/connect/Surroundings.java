package org.undercroft.connect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.connect.peers.HostNames;
import org.undercroft.support.service.Announcer;

/**
 * What a peer is connected with.
 *
 * @param folder where hooks run
 */
record Surroundings(AdminServer server, HostNames.Resolver resolver, Path folder) {
    Announcer announcer() {
        return new Announcer(server, Connector.NAME);
    }

    /** Runs the admin command whose words are those of all the {@code parts}. */
    List<List<String>> call(List<List<String>> parts) throws IOException, InterruptedException {
        return server.call(parts.stream().flatMap(List::stream).toList());
    }

    List<String> peerNames() throws IOException, InterruptedException {
        return server.call("LIST").stream().map(List::getFirst).toList();
    }
}

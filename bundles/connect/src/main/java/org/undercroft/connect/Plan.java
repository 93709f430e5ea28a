package org.undercroft.connect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.connect.peers.Addressing;
import org.undercroft.connect.peers.Hook;
import org.undercroft.connect.peers.HostNames;
import org.undercroft.connect.peers.PeerRecord;

/**
 * A peer's record with its host names looked up, so that carrying it out never waits for DNS.
 *
 * @param environment the record, as hooks see it
 */
record Plan(PeerRecord peer, Addressing addressing, Map<Hook, List<String>> hooks, Map<String, String> environment) {
    static Plan of(PeerRecord peer, HostNames names) throws IOException, InterruptedException {
        Map<Hook, List<String>> hooks = new HashMap<>();
        for (Map.Entry<Hook, List<String>> hook : peer.hooks().entrySet()) {
            List<String> words = new ArrayList<>();
            for (String word : hook.getValue()) {
                words.add(names.resolve(word));
            }
            hooks.put(hook.getKey(), words);
        }
        Map<String, String> environment = new HashMap<>();
        if (!hooks.isEmpty()) {
            for (Map.Entry<String, String> entry : peer.values().entrySet()) {
                environment.put(Hooks.variable("P_", entry.getKey()), names.resolve(entry.getValue()));
            }
        }
        return new Plan(peer, peer.addressing(names), hooks, environment);
    }
}

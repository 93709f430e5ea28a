package org.undercroft.tunnels.offload;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.Arrays;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.testkit.fuzz.Choices;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** Joining a peer's packets and cutting them again gives them back. Most get good checksums, which no search would find. */
class CoalescerFuzzTest extends FuzzTarget {
    private final Frame frame = new Frame(Arena.ofAuto());
    private final Packets sent = new Packets();
    private final Packets received = new Packets();

    @Override
    protected void examine(byte[] input) {
        sent.clear();
        received.clear();
        for (Choices choices = new Choices(input); choices.remain(); ) {
            byte[] packet = choices.piece();
            if (packet.length > 0) {
                Flow flow = new Flow(!Headers.isIpv4(packet, 0), 0, 0, 0, 0);
                boolean sealed = !choices.flag() && packet.length >= flow.headers();
                System.arraycopy(sealed ? flow.sealed(packet) : packet, 0, sent.bytes(), sent.end(), packet.length);
                sent.add(packet.length);
            }
        }
        for (int first = 0, end; first < sent.count(); first = end) {
            end = Coalescer.endOfRun(sent, first);
            Segmenter.split(frame, Coalescer.join(sent, first, end, frame), received);
        }
        assertThat(received.count()).isEqualTo(sent.count());
        assertThat(Arrays.copyOf(received.bytes(), received.end())).isEqualTo(Arrays.copyOf(sent.bytes(), sent.end()));
    }
}

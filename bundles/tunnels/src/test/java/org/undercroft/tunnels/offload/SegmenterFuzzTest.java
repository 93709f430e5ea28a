package org.undercroft.tunnels.offload;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.Arrays;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** The packets cut from a frame are the same whatever an earlier frame left in the buffers. */
class SegmenterFuzzTest extends FuzzTarget {
    private final Frame frame = new Frame(Arena.ofAuto());
    private final Packets batch = new Packets();

    @Override
    protected void examine(byte[] input) {
        assertThat(split(input, (byte) 0)).isEqualTo(split(input, (byte) -1));
    }

    private byte[] split(byte[] input, byte stale) {
        frame.memory().fill(stale);
        Arrays.fill(frame.head, stale);
        Arrays.fill(batch.bytes(), stale);
        batch.clear();
        frame.copyIn(0, input, 0, input.length);
        Segmenter.split(frame, input.length, batch);
        return Arrays.copyOf(batch.bytes(), batch.end());
    }
}

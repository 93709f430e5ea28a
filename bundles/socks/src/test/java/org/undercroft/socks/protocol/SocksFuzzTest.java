package org.undercroft.socks.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** What a client or another proxy says means the same however it is split, and a datagram's header reads back. */
class SocksFuzzTest extends FuzzTarget {
    private static final InetSocketAddress TARGET = InetSocketAddress.createUnresolved("target.example", 80);

    @Override
    protected void examine(byte[] input) {
        assertThat(hear(input, 1)).isEqualTo(hear(input, input.length));

        ByteBuffer datagram = ByteBuffer.wrap(input);
        UdpHeader.take(datagram).filter(address -> !address.isUnresolved()).ifPresent(address -> {
            ByteBuffer echo = UdpHeader.before(datagram.duplicate(), address);
            assertThat(UdpHeader.take(echo)).contains(address);
            assertThat(echo).isEqualTo(datagram);
        });
    }

    private static List<List<Object>> hear(byte[] input, int atOnce) {
        Step.Login login = new Step.Login("user", ByteBuffer.wrap(new byte[] {'x'}));
        return List.of(
                feed(input, atOnce, new Handshake(List.of(AuthMethod.PASSWORD, AuthMethod.NO_EXCHANGE))::receive),
                feed(input, atOnce, new Socks5Upstream(TARGET, true, Optional.of(login))::receive),
                feed(input, atOnce, new Socks4Upstream(TARGET)::receive),
                feed(input, atOnce, new HttpUpstream(TARGET)::receive));
    }

    /** Each decision, and where the relayed data starts if there is to be any. */
    private static List<Object> feed(byte[] input, int atOnce, Function<ByteBuffer, Object> machine) {
        List<Object> decisions = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(input.clone()).limit(0);
        while (true) {
            Object decision = machine.apply(in);
            if (decision instanceof Step.Wait || decision instanceof Upstream.Answer.Wait) {
                if (in.limit() == input.length) {
                    return decisions;
                }
                in.limit(Math.min(input.length, in.limit() + atOnce));
                continue;
            }
            decisions.add(decision);
            if (decision instanceof Step.Asked || decision instanceof Upstream.Answer.Connected) {
                return List.of(decisions, in.position());
            }
            if (!(decision instanceof Step.Chosen
                    || decision instanceof Step.Login
                    || decision instanceof Upstream.Answer.Send)) {
                return decisions;
            }
        }
    }
}

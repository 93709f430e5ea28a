package org.undercroft.socks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Exchange;
import org.undercroft.api.auth.Protection;
import org.undercroft.api.auth.Settings;
import org.undercroft.testkit.Loopback;

/** Ways in which a client might get around a rule or a limit. */
class LoopholesTest extends Proxying {
    @Test
    void aBlockRuleSeesTheNameThatALateCheckGives() throws IOException {
        services.methods().put("folding", new Folding(List.of(AuthMethod.PASSWORD)));
        serve("folding", ADMIT + """
                block { from: 0/0 to: 0/0 user: mallory }
                pass { from: 0/0 to: 0/0 pam.servicename: one }
                pass { from: 0/0 to: 0/0 pam.servicename: two }
                """);
        assertThat(replyAfterLogin("Alice", "two")).isZero();
        assertThat(replyAfterLogin("Mallory", "two")).isEqualTo(2);
    }

    @Test
    void aBlockOnAMethodHoldsUnderTheSettingsThatPassRulesGiveIt() throws IOException {
        services.methods().put("folding", new Folding(List.of(AuthMethod.PASSWORD)));
        serve("username folding", ADMIT + """
                block { from: 0/0 to: 0/0 socksmethod: folding
                        user: mallory }
                pass { from: 0/0 to: 0/0 socksmethod: folding
                       pam.servicename: open }
                """);
        assertThat(replyAfterLogin("alice", "open")).isZero();
        assertThat(replyAfterLogin("mallory", "open")).isEqualTo(2);
    }

    @Test
    void aRefusedDatagramDoesNotFreeItsAssociationsPlace() throws IOException {
        serve("""
                client pass { from: 0/0 to: 0/0 session.max: 1 }
                pass { from: 0/0 to: 127.0.0.1/32 }
                pass { from: 0/0 to: 127.0.0.9/32 session.max: 0 }
                """);
        InetSocketAddress relay = granted(ask(ASSOCIATE, address("0.0.0.0", 0)));
        DatagramSocket client = own(new DatagramSocket(Loopback.at(0)));
        DatagramSocket far = own(new DatagramSocket(Loopback.at(0)));
        for (String host : List.of("127.0.0.9", "127.0.0.1")) {
            byte[] datagram = HEX.parseHex("000000" + address(host, far.getLocalPort()) + "01");
            client.send(new DatagramPacket(datagram, datagram.length, relay));
        }
        far.setSoTimeout(60_000);
        far.receive(new DatagramPacket(new byte[1], 1));
        Socket surplus = send("");
        surplus.setSoTimeout(20_000); // Sooner than a client that was let in would run out of time to negotiate.
        assertThat(surplus.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void dataSentWithALoginIsCountedLikeAnyOther() throws IOException {
        serve("username", ADMIT + PASS);
        send(login("alice", "open") + request(CONNECT, targetAddress()) + "010203");
        assertThat(read(accepted(), 3)).isEqualTo("010203");
        assertThat(network.sessions("socks").getFirst().bytesIn()).isEqualTo(3);
    }

    @Test
    void aProtectedStreamThatEndsWithinAMessageIsReset() throws IOException {
        services.methods().put("doubling", new Doubling());
        serve("doubling", ADMIT + PASS);
        String doubled = request(CONNECT, targetAddress()).replaceAll("..", "$0$0");
        Socket client = send("050180" + "00" + doubled.substring(0, 6));
        assertThat(read(client, 3)).isEqualTo("0580ff");
        client.getOutputStream().write(HEX.parseHex(doubled.substring(6) + "0707" + "08"));
        Socket served = accepted();
        assertThat(read(served, 1)).isEqualTo("07");
        client.getOutputStream().write(HEX.parseHex("08" + "09"));
        assertThat(read(served, 1)).isEqualTo("08");
        client.shutdownOutput();
        served.shutdownOutput();
        assertThatThrownBy(served.getInputStream()::read).isInstanceOf(IOException.class);
    }

    @Test
    void aClientRuleThatCouldNotRestrictAnyoneIsAnError() {
        services.methods().put("folding", new Folding(List.of(AuthMethod.PASSWORD, AuthMethod.NO_EXCHANGE)));
        services.methods().put("doubling", new Doubling());
        assertThatThrownBy(() -> serve("folding", "client pass { from: 0/0 to: 0/0 pam.servicename: strict }"))
                .hasMessageContaining("'pam.servicename' belongs in a socks rule");
        assertThatThrownBy(() -> serve("doubling", "client block { from: 0/0 to: 0/0 clientmethod: doubling }"))
                .hasMessageContaining("block that method in a socks rule");
    }

    /** A method that takes any name in any case, with its service's name as the password, and gives it in lower case. */
    private record Folding(List<Integer> codes) implements AuthMethod {
        @Override
        public Set<String> keywords() {
            return Set.of("pam.servicename");
        }

        @Override
        public Decision check(Claim claim, Settings settings) {
            return settings.values("pam.servicename")
                            .contains(new String(claim.password().orElseThrow(), UTF_8))
                    ? Decision.accept(claim.user().orElseThrow().toLowerCase(Locale.ROOT))
                    : Decision.refuse("wrong password");
        }
    }

    /** After an exchange of one byte each way, the client sends every byte twice. */
    private record Doubling() implements AuthMethod, Exchange, Protection {
        @Override
        public List<Integer> codes() {
            return List.of(0x80);
        }

        @Override
        public Decision check(Claim claim, Settings settings) {
            return Decision.refuse("there was no exchange");
        }

        @Override
        public Exchange begin(Claim claim, Settings settings) {
            return this;
        }

        @Override
        public int lengthOf(ByteBuffer input) {
            return 1;
        }

        @Override
        public Exchange.Step answer(ByteBuffer message) {
            return new Exchange.Step.Done(ByteBuffer.wrap(new byte[] {-1}), "alice", Optional.of(this));
        }

        @Override
        public void wrap(ByteBuffer input, Consumer<ByteBuffer> output) {
            output.accept(input);
        }

        @Override
        public void unwrap(ByteBuffer input, Consumer<ByteBuffer> output) {
            while (input.remaining() >= 2) {
                output.accept(ByteBuffer.wrap(new byte[] {(byte) input.getShort()}));
            }
        }

        @Override
        public Optional<ByteBuffer> wrapDatagram(ByteBuffer datagram) {
            return Optional.empty();
        }

        @Override
        public Optional<ByteBuffer> unwrapDatagram(ByteBuffer datagram) {
            return Optional.empty();
        }
    }

    private int replyAfterLogin(String user, String password) throws IOException {
        Socket client = send(login(user, password) + request(CONNECT, targetAddress()));
        assertThat(read(client, 4)).isEqualTo("05020100");
        return code(client);
    }
}

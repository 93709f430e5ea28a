package org.undercroft.socks.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.support.Addresses;

class HandshakeTest {
    private static final HexFormat HEX = HexFormat.of();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    050100 05010001 7f000001 0050 cafe                     | 0500, 127.0.0.1:80
                    05020200 05010003 03612e62 ffff                        | 0500, a.b:65535
                    050100 05010004 00000000000000000000000000000001 0050  | 0500, [0:0:0:0:0:0:0:1]:80
                    050100 05010004 00000000000000000000ffff7f000002 0050  | 0500, 127.0.0.2:80
                    050100 05010003 0d3a3a666666663a376630303a32 0050      | 0500, 127.0.0.2:80
                    050100 05010003 053132372e31 0050                      | 0500, refuse 05040001000000000000
                    050100 05010003 03610a62 0050                          | 0500, refuse 05040001000000000000
                    050100 05010003 00 0050                                | 0500, refuse 05040001000000000000
                    050100 05020001 7f000001 0050                          | 0500, BIND 127.0.0.1:80
                    050100 05030001 00000000 0000                          | 0500, UDP_ASSOCIATE 0.0.0.0:0
                    050100 05030003 0130 0050                              | 0500, UDP_ASSOCIATE 0.0.0.0:80
                    050100 05090001 7f000001 0050                          | 0500, refuse 05070001000000000000
                    050100 05010009 7f000001 0050                          | 0500, refuse 05080001000000000000
                    050100 04                                              | 0500, refuse 05010001000000000000
                    050100 05010001 7f000001 00                            | 0500
                    050101                                                 | refuse 05ff
                    050102 01 0161 02cafe 05010001 7f000001 0050           | 0502, a cafe, 127.0.0.1:80
                    050102 05                                              | 0502, refuse 0101
                    0500                                                   | refuse 05ff
                    04010050 7f000001 6100 cafe                            | 127.0.0.1:80
                    04020050 7f000001 00                                   | BIND 127.0.0.1:80
                    04010050 00000001 6100 612e6200                        | a.b:80
                    04010050 00000001 00 610a00                            | refuse 005b000000000000
                    04030050 7f000001 00                                   | refuse 005b000000000000
                    474554202f                                             | refuse
                    """)
    void answersAlikeAllAtOnceAndByteByByte(String sent, String expected) {
        byte[] bytes = HEX.parseHex(sent.replace(" ", ""));
        assertThat(converse(new Handshake(List.of(0, 2)), bytes, bytes.length)).isEqualTo(expected);
        assertThat(converse(new Handshake(List.of(0, 2)), bytes, 1)).isEqualTo(expected);
    }

    @Test
    void offersNothingUnlessTheMethodIsAllowed() {
        assertThat(converse(new Handshake(List.of()), HEX.parseHex("050100"), 3))
                .isEqualTo("refuse 05ff");
    }

    @Test
    void leavesEarlyDataForTheRelay() {
        ByteBuffer in = ByteBuffer.wrap(HEX.parseHex("050100" + "050100017f0000010050" + "cafe"));
        Handshake handshake = new Handshake(List.of(0, 2));
        assertThat(handshake.receive(in)).isInstanceOf(Step.Chosen.class);
        assertThat(handshake.receive(in)).isInstanceOf(Step.Asked.class);
        assertThat(hex(in)).isEqualTo("cafe");
    }

    @Property(seed = "1")
    void howBytesAreSplitMakesNoDifference(
            @ForAll @IntRange(max = 4) int type,
            @ForAll @Size(max = 300) byte[] rest,
            @ForAll @IntRange(min = 1, max = 20) int piece) {
        byte[] bytes = HEX.parseHex("050100" + "0501000" + type + HEX.formatHex(rest));
        assertThat(converse(new Handshake(List.of(0, 2)), bytes, piece))
                .isEqualTo(converse(new Handshake(List.of(0, 2)), bytes, bytes.length));
    }

    @Property(seed = "1")
    void socks4NamesAreBoundedHoweverTheyAreSplit(
            @ForAll @IntRange(max = 300) int user,
            @ForAll @IntRange(min = 1, max = 300) int host,
            @ForAll @IntRange(min = 1, max = 20) int piece) {
        byte[] bytes = HEX.parseHex("0401005000000001" + "61".repeat(user) + "00" + "62".repeat(host) + "00");
        assertThat(converse(new Handshake(List.of(0)), bytes, piece))
                .isEqualTo(user <= 255 && host <= 63 ? "b".repeat(host) + ":80" : "refuse 005b000000000000");
    }

    private static String converse(Handshake handshake, byte[] bytes, int piece) {
        StringJoiner said = new StringJoiner(", ");
        ByteBuffer in = ByteBuffer.wrap(bytes.clone()).limit(0);
        while (true) {
            switch (handshake.receive(in)) {
                case Step.Wait _ when in.limit() < bytes.length -> in.limit(Math.min(bytes.length, in.limit() + piece));
                case Step.Wait _ -> {
                    return said.toString();
                }
                case Step.Chosen chosen -> said.add(hex(chosen.message()));
                case Step.Login login -> said.add(login.user() + " " + hex(login.password()));
                case Step.Refuse refuse -> {
                    return said.add("refuse " + hex(refuse.message()))
                            .toString()
                            .strip();
                }
                case Step.Asked(Request request) -> {
                    String kind = request.kind() == Request.Kind.CONNECT ? "" : request.kind() + " ";
                    return said.add(kind + Addresses.show(request.address())).toString();
                }
            }
        }
    }

    private static String hex(ByteBuffer bytes) {
        byte[] rest = new byte[bytes.remaining()];
        bytes.get(rest);
        return HEX.formatHex(rest);
    }
}

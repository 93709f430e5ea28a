package org.undercroft.pubkey.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.undercroft.pubkey.Fixtures.ALGORITHMS;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** Curves and prime groups: a specification reads back from its text, and a group without a flaw works. */
class GroupsFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        String text = text(input);
        unless(CroftException.class, () -> CurveSpecification.parse(text))
                .ifPresent(curve ->
                        assertThat(CurveSpecification.parse(curve.text())).isEqualTo(curve));
        unless(CroftException.class, () -> CurveGroup.parse(text, ALGORITHMS)).ifPresent(GroupsFuzzTest::use);
        unless(CroftException.class, () -> PrimeGroup.parse(text, ALGORITHMS)).ifPresent(GroupsFuzzTest::use);
    }

    private static void use(CyclicGroup group) {
        if (group.defect().isPresent()) {
            return;
        }
        // A key's group is used without the slow search for flaws, so even a flawed one must not throw.
        Optional<byte[]> element = group.power(BigInteger.ONE);
        Optional<byte[]> received =
                element.flatMap(sent -> group.readVariable(ByteBuffer.wrap(group.toVariable(sent))));
        if (group.order().bitLength() <= 256 && group.flaw().isEmpty()) {
            assertThat(received.orElseThrow()).isEqualTo(element.orElseThrow());
        }
    }
}

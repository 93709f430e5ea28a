package org.undercroft.keyring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.undercroft.api.key.KeyData;
import org.undercroft.keyring.format.BinaryForm;
import org.undercroft.keyring.format.MalformedException;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** What is inside a lock decodes to the same data after it is encoded again. */
class KeyDataFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        Optional<KeyData> data = unless(MalformedException.class, () -> BinaryForm.decode(input));
        if (data.isPresent()) {
            assertThat(BinaryForm.decode(BinaryForm.encode(data.get()))).isEqualTo(data.get());
        }
    }
}

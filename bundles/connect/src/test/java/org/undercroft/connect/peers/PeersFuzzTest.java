package org.undercroft.connect.peers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.support.TextFiles;
import org.undercroft.support.service.Ini;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A refusal of peers.in names its place, and the line endings make no difference. */
class PeersFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        Optional<String> text = unless(IOException.class, "peers.in:", () -> TextFiles.decode(input, "peers.in"));
        if (text.isPresent()) {
            String windows =
                    TextFiles.decode(("\uFEFF" + text.get().replace("\n", "\r\n")).getBytes(UTF_8), "peers.in");
            assertThat(values(windows)).isEqualTo(values(text.get()));
        }
    }

    private static Optional<List<?>> values(String text) throws Exception {
        return unless(CroftException.class, "peers.in:", () -> PeerDatabase.of(Ini.parse("peers.in", text)))
                .map(database -> database.peers().values().stream()
                        .map(PeerRecord::values)
                        .toList());
    }
}

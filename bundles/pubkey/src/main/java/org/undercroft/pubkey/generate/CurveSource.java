package org.undercroft.pubkey.generate;

import java.util.Set;
import java.util.stream.IntStream;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.pubkey.group.CurveGroup;
import org.undercroft.pubkey.group.CyclicGroup;

/** The curve that {@code -C} gives, or else the smallest usual one that is as large as {@code -b} asks. */
public record CurveSource(Algorithms algorithms) implements GroupSource {
    @Override
    public Set<Setting> settings() {
        return Set.of(Setting.BITS, Setting.GROUP);
    }

    @Override
    public CyclicGroup inherit(Key parameters) {
        return CurveGroup.of(parameters, algorithms);
    }

    @Override
    public CyclicGroup choose(Request request) {
        return CurveGroup.parse(request.setting(Setting.GROUP).orElseGet(() -> bySize(request)), algorithms);
    }

    private static String bySize(Request request) {
        int bits = new Size(Setting.BITS, "a curve chosen by size", 1, 521).read(request, 256);
        int size = IntStream.of(112, 128, 160, 192, 224, 256, 384, 521)
                .filter(available -> available >= bits)
                .findFirst()
                .orElseThrow();
        return size < 192 ? "secp" + size + "r1" : "nist-p" + size;
    }
}

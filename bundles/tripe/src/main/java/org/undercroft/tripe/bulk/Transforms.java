package org.undercroft.tripe.bulk;

import java.util.Map;
import java.util.function.Function;

/** The values of a key's {@code bulk} attribute. */
public final class Transforms {
    private static final Map<String, Function<Attributes, Transform>> BY_NAME = Map.of(
            "v0", EncryptThenMac::withRandomIvs,
            "iiv", EncryptThenMac::withImplicitIvs,
            "naclbox", AeadTransform::naclbox,
            "aead", AeadTransform::general);

    private Transforms() {}

    public static String nameIn(Attributes attributes) {
        return attributes.get("bulk", "v0");
    }

    public static Transform chosenBy(Attributes attributes) {
        Function<Attributes, Transform> maker = BY_NAME.get(nameIn(attributes));
        if (maker == null) {
            throw attributes.unknown("bulk-transform", nameIn(attributes));
        }
        return maker.apply(attributes);
    }
}

package org.undercroft.algorithms;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Construction;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.support.Printable;

/** Words for an algorithm that cannot be found. */
final class Absences {
    private static final int MOST_CHOICES_LISTED = 16;

    private static final Map<Class<?>, String> NOUNS = Map.of(
            Mac.class, "MAC",
            Aead.class, "AEAD scheme",
            Kem.class, "KEM",
            NamedGroup.Prime.class, "prime group");

    private static final Set<Class<?>> POST_QUANTUM_KINDS =
            Set.of(Kem.class, KeyGenerator.class, SignatureScheme.class);

    private Absences() {}

    static String unknown(Class<?> kind, String name, SortedSet<String> choices) {
        String install = "install or start the bundle that provides it"
                + (POST_QUANTUM_KINDS.contains(kind)
                        ? " (post-quantum: feature:install pqc, or start org.undercroft.pqc)"
                        : "");
        String remedy;
        if (choices.isEmpty()) {
            remedy = install;
        } else if (choices.size() <= MOST_CHOICES_LISTED) {
            remedy = "choose one of %s, or %s".formatted(String.join(", ", choices), install);
        } else {
            remedy = "choose one that 'key show' or 'catcrypt show' lists, or " + install;
        }
        return "%s is not available; %s".formatted(describe(kind, name), remedy);
    }

    static String unsuited(Construction<?, ?> construction, String base) {
        return "%s does not work with %s; choose another that 'catcrypt show' lists"
                .formatted(construction.name(), describe(construction.baseKind(), base));
    }

    static String ofPart(Class<?> kind, String name, String cause) {
        return "cannot make %s: %s".formatted(describe(kind, name), cause);
    }

    /** A kind that has no noun of its own is named by its interface: {@code BlockCipher} reads "block cipher". */
    private static String describe(Class<?> kind, String name) {
        String words = kind.getSimpleName().replaceAll("(?<=.)(?=\\p{Upper})", " ");
        return "%s '%s'".formatted(NOUNS.getOrDefault(kind, words.toLowerCase(Locale.ROOT)), Printable.of(name));
    }
}

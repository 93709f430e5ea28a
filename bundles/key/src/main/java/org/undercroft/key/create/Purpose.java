package org.undercroft.key.create;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.GroupFamily;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.api.pubkey.SignatureScheme;

/** What a key is for: which tool reads it, and how that tool learns the key's algorithm. */
enum Purpose {
    ENCRYPT("cckem-", "kem", "x25519"),
    SIGN("ccsig-", "sig", "ed25519"),
    VPN("tripe", "kx-group", "x25519"),
    COOKIE("cookie", "mac", "binary");

    static final Option OPTION = Option.valued("--for", "PURPOSE", "What the key is for: encrypt, sign, vpn or cookie")
            .completedBy(_ -> Stream.of(values()).map(Purpose::toString).toList());

    /** The usual signature scheme for key material that has several. */
    private static final Map<String, String> SIGNATURES = Map.of("rsa", "rsapss", "ec", "ecdsa");

    private final String prefix;
    private final String attribute;
    private final String algorithm;

    Purpose(String prefix, String attribute, String algorithm) {
        this.prefix = prefix;
        this.attribute = attribute;
        this.algorithm = algorithm;
    }

    static Optional<Purpose> chosenIn(Invocation call) {
        return call.value(OPTION)
                .map(word -> Stream.of(values())
                        .filter(purpose -> purpose.toString().equals(word))
                        .findFirst()
                        .orElseThrow(() -> new UsageException(
                                "unknown purpose '%s'; choose encrypt, sign, vpn or cookie".formatted(word))));
    }

    /** The purpose that a key's type implies. */
    static Optional<Purpose> of(String type) {
        return Stream.of(values())
                .filter(purpose -> type.startsWith(purpose.prefix))
                .findFirst();
    }

    /** Whether files may depend on the key for ever, so that expiry must not delete it. */
    static boolean protectsFiles(String type, Map<String, String> attributes) {
        return Stream.of(ENCRYPT, SIGN)
                .anyMatch(purpose -> type.startsWith(purpose.prefix) || attributes.containsKey(purpose.attribute));
    }

    String attribute() {
        return attribute;
    }

    /** What {@code key new} generates. */
    String algorithm() {
        return algorithm;
    }

    String postQuantumAlgorithm() {
        return switch (this) {
            case ENCRYPT -> "xwing";
            case SIGN -> "mldsa65";
            case VPN, COOKIE -> throw new UsageException("--pq goes with --for encrypt or --for sign, not " + this);
        };
    }

    String typeFor(String scheme) {
        return prefix.endsWith("-") ? prefix + scheme : prefix;
    }

    Map<String, String> attributesFor(String scheme) {
        return this == COOKIE ? Map.of() : Map.of(attribute, scheme);
    }

    /** The algorithms named by the key's attribute or, failing that, by its type. May be empty. */
    String specification(String type, Map<String, String> attributes) {
        return attributes.getOrDefault(
                attribute, type.substring(prefix.length()).replaceFirst("^-", ""));
    }

    /** The running scheme that serves this purpose with the material of the named generator. */
    Optional<String> schemeFor(String generator, Algorithms algorithms) {
        Optional<? extends Algorithm> scheme = switch (this) {
            case ENCRYPT -> algorithms.find(Kem.class, generator);
            case SIGN -> algorithms.find(SignatureScheme.class, SIGNATURES.getOrDefault(generator, generator));
            case VPN -> algorithms.find(GroupFamily.class, generator);
            case COOKIE -> Optional.empty();
        };
        return scheme.map(Algorithm::name);
    }

    /** Whether a bare binary key might serve, as it does for the symmetric schemes and for carrying attributes. */
    boolean suitsPlainKey(Key key) {
        return this == COOKIE
                || key.type().endsWith("-param")
                || specification(key.type(), key.attributes()).matches("(symm|mac)(/.*)?");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

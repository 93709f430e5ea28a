package org.undercroft.envelope.keys;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;

/** One command's view of its keyring, which is read when first needed. */
public final class KeyFinder {
    public static final Option KEYRING =
            Option.valued("-k --keyring", "FILE", "Take keys from FILE (default: keyring)");

    private final Keyrings keyrings;
    private final Invocation call;
    private @Nullable Keyring keyring;

    public KeyFinder(Keyrings keyrings, Invocation call) {
        this.keyrings = keyrings;
        this.call = call;
    }

    /** An option that names a key, and completes the names of those that suit {@code purpose}. */
    public static Option option(Keyrings keyrings, Purpose purpose, String spellings, String description) {
        return Option.valued(spellings, "TAG", description)
                .completedBy(soFar -> new KeyFinder(keyrings, soFar)
                        .suitable(purpose).stream().map(Key::name).toList());
    }

    public Keyring keyring() throws IOException {
        if (keyring == null) {
            try {
                keyring = keyrings.reportingTo(call::warn).read(call.resolve(fileName()));
            } catch (NoSuchFileException _) {
                throw new KeyException(
                        KeyException.Reason.NOT_FOUND,
                        "no such keyring: '%s'; name one with -k FILE before the command, or make one with: key new"
                                .formatted(fileName()));
            }
        }
        return keyring;
    }

    /** The unexpired key to make new data with: the one named, or the default one, or the only one that suits. */
    public Key forNewWork(Purpose purpose, Optional<String> name) throws IOException {
        Key key = name.isPresent() ? keyring().require(name.get()) : defaultKey(purpose);
        if (key.expiredAt(Instant.now())) {
            throw new KeyException(KeyException.Reason.EXPIRED, describeExpiry(key) + "; " + purpose.remedy());
        }
        return key;
    }

    /** The key whose id a message gives. {@code relation} reads like "is encrypted to". */
    public Key named(int id, String relation) throws IOException {
        return keyring()
                .byId(id)
                .orElseThrow(() -> new KeyException(
                        KeyException.Reason.NOT_FOUND,
                        "no such key: the message %s key %08x, which is not in '%s'; add it with: key merge FILE"
                                .formatted(relation, id, fileName())));
    }

    /** The key to sign with, unlocked and checked. */
    public SigningKey signer(Optional<String> name, Algorithms algorithms) throws IOException {
        SigningKey signer = checked(forPrivateUse(forNewWork(Purpose.SIGNING, name)), algorithms);
        KeyChecks.warnIfWeak(call, signer.key(), signer.algorithms());
        return signer;
    }

    /** The checked key that a message names as its signer. Fails if another is {@code required}. */
    public SigningKey verifier(int id, Optional<String> required, Algorithms algorithms) throws IOException {
        if (required.isPresent()) {
            requireSigner(required.get(), id);
        }
        return checked(forPublicUse(named(id, "is signed by")), algorithms);
    }

    private SigningKey checked(Key key, Algorithms algorithms) {
        SigningKey signing = SigningKey.of(key, algorithms);
        if (!call.has(KeyChecks.SKIP)) {
            signing.check();
        }
        return signing;
    }

    private void requireSigner(String name, int id) throws IOException {
        Key wanted = keyring().require(name);
        if (wanted.id() != id) {
            String actual =
                    keyring().byId(id).map(Key::name).orElse(HexFormat.of().toHexDigits(id));
            throw new CroftException(
                    "wrong signer: the message names key '%s', not '%s'".formatted(actual, wanted.name()));
        }
    }

    /** {@code key} ready for decrypting or signing. */
    public Key forPrivateUse(Key key) throws IOException {
        return keyrings.unlock(key, call.passphrases());
    }

    /** {@code key} ready for encrypting or verifying, which needs a passphrase only if the whole key is locked. */
    public Key forPublicUse(Key key) throws IOException {
        return key.data() instanceof KeyData.Locked ? forPrivateUse(key) : key;
    }

    public static String describeExpiry(Key key) {
        return "key '%s' expired on %tF".formatted(key.name(), key.expiry().atZone(ZoneOffset.UTC));
    }

    private Key defaultKey(Purpose purpose) throws IOException {
        Optional<Key> named = keyring().find(purpose.defaultName);
        if (named.isPresent()) {
            return named.get();
        }
        Instant now = Instant.now();
        List<Key> candidates = suitable(purpose);
        if (purpose == Purpose.SIGNING) {
            candidates = preferring(candidates, key -> holdsSecret(key.data()));
        }
        candidates = preferring(candidates, key -> !key.expiredAt(now));
        if (candidates.isEmpty()) {
            throw new KeyException(
                    KeyException.Reason.NOT_FOUND,
                    "no such key: '%s' holds no key for %s; %s".formatted(fileName(), purpose.noun, purpose.remedy()));
        }
        if (candidates.size() > 1) {
            throw new CroftException("'%s' holds several keys for %s (%s); choose one with -k TAG"
                    .formatted(
                            fileName(),
                            purpose.noun,
                            candidates.stream().map(Key::name).collect(Collectors.joining(", "))));
        }
        return candidates.getFirst();
    }

    /** Those that pass {@code test}; or all if none does, so that using one will explain what is wrong with it. */
    private static List<Key> preferring(List<Key> keys, Predicate<Key> test) {
        List<Key> passing = keys.stream().filter(test).toList();
        return passing.isEmpty() ? keys : passing;
    }

    private List<Key> suitable(Purpose purpose) throws IOException {
        return keyring().keys().stream().filter(purpose::suits).toList();
    }

    private static boolean holdsSecret(KeyData data) {
        return switch (data) {
            case KeyData.Struct struct -> struct.members().values().stream().anyMatch(KeyFinder::holdsSecret);
            case KeyData.Leaf leaf -> leaf.flags().category().secret();
        };
    }

    private String fileName() {
        return call.value(KEYRING).orElse("keyring");
    }
}

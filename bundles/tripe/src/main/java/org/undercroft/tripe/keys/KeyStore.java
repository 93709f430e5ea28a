package org.undercroft.tripe.keys;

import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.core.Events;

/** The server's two keyrings. A key that cannot be used throws an {@link AdminFailure} with a warning's tokens. */
public final class KeyStore {
    private static final String TYPE = "tripe";
    private static final String OLD_TYPE = "tripe-dh";
    private static final String MAKE_ONE = "make a private key with: key new --for vpn TAG";

    private final KeyHalf ours;
    private final KeyHalf theirs;
    private final @Nullable String mainTag;
    private final Events events;
    private Identity main;

    /** {@code mainTag} names the private key for peers that choose no other. */
    public KeyStore(
            KeyringSource privateKeys,
            KeyringSource publicKeys,
            @Nullable String mainTag,
            Algorithms algorithms,
            Events events) {
        this(privateKeys, publicKeys, mainTag, null, algorithms, events);
    }

    /** {@code formerMain} is the main key from before an upgrade, which serves if the keyring no longer has one. */
    public KeyStore(
            KeyringSource privateKeys,
            KeyringSource publicKeys,
            @Nullable String mainTag,
            @Nullable Key formerMain,
            Algorithms algorithms,
            Events events) {
        this.mainTag = mainTag;
        this.events = events;
        ours = new KeyHalf("private", privateKeys, key -> Identity.ofPrivate(key, algorithms), events);
        theirs = new KeyHalf("public", publicKeys, key -> Identity.ofPublic(key, algorithms), events);
        ours.refresh();
        theirs.refresh();
        if (formerMain == null) {
            main = findMain(ours, mainTag);
        } else {
            main = ours.identify(formerMain);
            updateMain();
        }
    }

    /** Reads whichever keyrings have changed, and returns whether any had. */
    public boolean refresh() {
        boolean theirsChanged = theirs.refresh();
        if (!ours.refresh()) {
            return theirsChanged;
        }
        updateMain();
        return true;
    }

    /** Looks every key's algorithms up afresh from now on. Throws, and changes nothing, if the main key's are missing. */
    public void reimplement(Algorithms algorithms) {
        Identity.ofPrivate(main.key(), algorithms);
        ours.forgetChecks();
        theirs.forgetChecks();
        main = asPrivate(main.key());
    }

    public Identity asPrivate(Key key) {
        return ours.identify(key);
    }

    public Identity asPublic(Key key) {
        return theirs.identify(key);
    }

    public Identity main() {
        return main;
    }

    /** The main key, if {@code tag} is null. */
    public Identity privateKey(@Nullable String tag) {
        return tag == null ? main : findMain(ours, tag);
    }

    public Identity privateKeyById(int id) {
        return ours.require(HexFormat.of().toHexDigits(id), keyring -> keyring.byId(id), MAKE_ONE);
    }

    /** By tag or id alone, because a name that is also a type must not stand for whichever key has that type. */
    public Identity publicKey(String tag) {
        return theirs.require(
                tag,
                keyring -> keyring.find(tag)
                        .filter(key -> key.tag().equals(tag) || key.hexId().equalsIgnoreCase(tag)),
                "add the peer's public key with: key -k keyring.pub merge FILE");
    }

    /** The warning for a new public key that no longer suits our private one. */
    public List<String> mismatchWarning(String publicTag) {
        return theirs.failure("", publicTag, List.of("algorithm-mismatch")).tokens();
    }

    private void updateMain() {
        try {
            main = findMain(ours, mainTag);
        } catch (AdminFailure e) {
            events.warn(e.tokens());
        }
    }

    private static Identity findMain(KeyHalf ours, @Nullable String tag) {
        return tag == null
                ? ours.require(
                        TYPE,
                        keyring -> keyring.find(TYPE).or(() -> keyring.find(OLD_TYPE)),
                        "name one with -t, or " + MAKE_ONE)
                : ours.require(tag, keyring -> keyring.find(tag), MAKE_ONE);
    }
}

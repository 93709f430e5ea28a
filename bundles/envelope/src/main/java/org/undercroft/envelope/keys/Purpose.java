package org.undercroft.envelope.keys;

import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;

/** What a key is for, and the names that go with that. */
public enum Purpose {
    ENCRYPTION("encryption", "kem", "cckem-", "ccrypt", "encrypt"),
    SIGNING("signing", "sig", "ccsig-", "ccsig", "sign");

    final String noun;
    final String defaultName;
    private final String attribute;
    private final String typePrefix;
    private final String use;

    Purpose(String noun, String attribute, String typePrefix, String defaultName, String use) {
        this.noun = noun;
        this.attribute = attribute;
        this.typePrefix = typePrefix;
        this.defaultName = defaultName;
        this.use = use;
    }

    boolean suits(Key key) {
        return key.attribute(attribute).isPresent() || key.type().startsWith(typePrefix);
    }

    /** The key's kemalgspec or sigalgspec: from its attribute, or else from its type. */
    public String specification(Key key) {
        if (!suits(key)) {
            throw new KeyException(
                    KeyException.Reason.UNSUITABLE,
                    "key '%s' is not for %s: it has no '%s' attribute, and its type does not start with '%s'; %s"
                            .formatted(key.name(), noun, attribute, typePrefix, remedy()));
        }
        return key.attribute(attribute).orElseGet(() -> key.type().substring(typePrefix.length()));
    }

    String remedy() {
        return "make one with: key new --for " + use + " NAME";
    }
}

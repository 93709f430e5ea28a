package org.undercroft.api.key;

/** Who may know a key component. */
public enum Category {
    SYMMETRIC,
    PRIVATE,
    PUBLIC,
    SHARED;

    public boolean secret() {
        return this == SYMMETRIC || this == PRIVATE;
    }
}

package org.undercroft.ciphers.base;

import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Construction;

/** A construction, which names what it makes by adding its own name to that of the base. */
public abstract class Suffix<B extends Algorithm, T extends Algorithm> implements Construction<B, T> {
    private final String name;
    private final Class<B> baseKind;
    private final Class<T> resultKind;

    protected Suffix(String name, Class<B> baseKind, Class<T> resultKind) {
        this.name = name;
        this.baseKind = baseKind;
        this.resultKind = resultKind;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Class<B> baseKind() {
        return baseKind;
    }

    @Override
    public final Class<T> resultKind() {
        return resultKind;
    }

    protected final String nameOver(B base) {
        return base.name() + "-" + name;
    }
}

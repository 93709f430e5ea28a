package org.undercroft.launcher.deploy;

import java.io.IOException;

/** A jar is refused for who could have written it, and not for what it holds. */
final class Untrusted extends IOException {
    Untrusted(String reason) {
        super(reason);
    }
}

package org.undercroft.htpasswd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** Any text is a password file with faults. A hash in it can be checked, and removing a user disturbs no other. */
class PasswordsFuzzTest extends FuzzTarget {
    private static final Path FILE = Path.of("passwords");

    @Override
    protected void examine(byte[] input) throws Exception {
        PasswordFile file = new PasswordFile(FILE, text(input));
        assertThat(file.faults()).allMatch(fault -> fault.startsWith("passwords:"));
        if (file.users().isEmpty()) {
            return;
        }
        Map<String, StoredHash> others = new LinkedHashMap<>(file.users());
        String name = others.keySet().iterator().next();
        StoredHash hash = others.remove(name);
        assertThat(StoredHash.parse(hash.text())).isEqualTo(hash);
        if (hash.cost().matches("4|m=..?,.*")) {
            assertThat(hash.matches("not the password".getBytes(UTF_8))).isFalse();
        }
        unless(CroftException.class, "passwords:", () -> file.textWith(name, Optional.empty()))
                .ifPresent(edited ->
                        assertThat(new PasswordFile(FILE, edited).users()).isEqualTo(others));
    }
}

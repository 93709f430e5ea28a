package org.undercroft.auth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.auth.host.CryptHash;
import org.undercroft.auth.host.Login;
import org.undercroft.auth.host.UserDatabase;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.auth.PasswordChecks;

/** Checks a password against the host's own accounts, as {@code login} would without PAM. */
@Component(property = "name=username")
public final class UsernameMethod implements AuthMethod {
    private static final Path SHADOW = Path.of("/etc/shadow");

    private final Accounts accounts;
    private final PasswordChecks checks = new PasswordChecks();

    /** The latest real hash, as the best guess at what this host's cost. At first, yescrypt as Debian sets it. */
    private volatile CryptHash decoy = new CryptHash("$y$j9T$................");

    @Activate
    public UsernameMethod(@Reference Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public List<Integer> codes() {
        return List.of(PASSWORD);
    }

    @Override
    public List<String> verify(Settings settings) {
        try {
            CryptHash.requireLibrary();
            return accounts.privileged(() -> Files.isReadable(SHADOW) || Files.notExists(SHADOW))
                    ? List.of()
                    : List.of("the method username cannot read " + SHADOW + "; start as root, or use htpasswd");
        } catch (IOException e) {
            throw new CroftException("the method username cannot work: " + Problems.describe(e), e);
        }
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        try {
            Optional<Login> login =
                    accounts.privileged(() -> UserDatabase.login(claim.user().orElse("")));
            Optional<CryptHash> hash = login.flatMap(Login::usableHash);
            hash.ifPresent(real -> decoy = real);
            if (!checks.passes(claim, hash, decoy)) {
                return PasswordChecks.WRONG;
            }
            String user = login.orElseThrow().user();
            return login.orElseThrow()
                    .lapse(LocalDate.now(ZoneOffset.UTC).toEpochDay())
                    .map(what -> Decision.refuse("the %s of '%s' has expired".formatted(what, Printable.of(user))))
                    .orElseGet(() -> Decision.accept(user));
        } catch (IOException e) {
            return Decision.refuse(Problems.describe(e));
        }
    }
}

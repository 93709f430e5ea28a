package org.undercroft.auth.pam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.auth.host.Libraries;
import org.undercroft.auth.worker.Workers;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.auth.OwnThread;
import org.undercroft.support.auth.PasswordChecks;

/** Passes a client if a PAM service's {@code auth} and {@code account} modules both do. */
final class PamMethod implements AuthMethod {
    private static final String SERVICE = "pam.servicename";
    private static final List<String> SERVICE_FOLDERS = List.of("/etc/pam.d", "/usr/lib/pam.d");

    private final List<Integer> codes;
    private final Workers workers;

    PamMethod(List<Integer> codes, Workers workers) {
        this.codes = codes;
        this.workers = workers;
    }

    @Override
    public List<Integer> codes() {
        return codes;
    }

    @Override
    public Set<String> keywords() {
        return Set.of(SERVICE);
    }

    @Override
    public List<String> verify(Settings settings) {
        String service = service(settings);
        try {
            Libraries.require(PamProgram.LIBRARY);
        } catch (IOException e) {
            throw new CroftException("PAM cannot be used: " + Problems.describe(e), e);
        }
        String file = service.toLowerCase(Locale.ROOT);
        return SERVICE_FOLDERS.stream().anyMatch(folder -> Files.exists(Path.of(folder, file)))
                ? List.of()
                : List.of("there is no /etc/pam.d/%s, so PAM will follow its rules for 'other'".formatted(file));
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        Optional<byte[]> password = codes.contains(PASSWORD) ? claim.password() : Optional.empty();
        String user = password.isPresent() ? claim.user().orElse("") : PamProgram.STRANGER;
        if (password.isEmpty() && !codes.contains(NO_EXCHANGE)) {
            return Decision.refuse("the client gave no password");
        } else if (user.isEmpty()
                || user.chars().anyMatch(Character::isISOControl)
                || !password.map(PasswordChecks::isUsable).orElse(true)) {
            return PasswordChecks.WRONG;
        }
        List<byte[]> request = Workers.fields(service(settings), user);
        request.add(claim.remote().getAddress().getAddress());
        request.add(password.orElse(new byte[0]));
        try {
            List<String> reply = workers.ask(claim, request);
            if (!reply.get(0).isEmpty()) {
                OwnThread.sleep(Duration.ofNanos(1000 * Long.parseLong(reply.get(2))));
                return Decision.refuse(reply.get(0));
            }
            return password.isEmpty()
                    ? new Decision.Accepted(Optional.empty())
                    : Decision.accept(reply.get(1).isEmpty() ? user : reply.get(1));
        } catch (IOException e) {
            return Decision.refuse("cannot ask PAM: " + Problems.describe(e));
        }
    }

    private static String service(Settings settings) {
        String service = settings.value(SERVICE).orElse("sockd");
        if (!service.matches("[\\w+@-][\\w.+@-]{0,254}")) {
            throw new CroftException(
                    "%s: '%s' is not the name of a file in /etc/pam.d".formatted(SERVICE, Printable.of(service)));
        }
        return service;
    }
}

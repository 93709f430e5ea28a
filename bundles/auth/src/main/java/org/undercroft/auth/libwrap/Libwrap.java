package org.undercroft.auth.libwrap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.api.auth.TcpWrappers;
import org.undercroft.auth.host.Account;
import org.undercroft.auth.host.HostAccounts;
import org.undercroft.auth.host.Libraries;
import org.undercroft.auth.worker.Workers;
import org.undercroft.support.Problems;

/** Asks libwrap about clients, in workers that run as {@code user.libwrap}. */
@Component
public final class Libwrap implements TcpWrappers {
    /** Finds, outside comments, a pattern such as {@code user@host}, the expansion {@code %u}, or the option. */
    private static final Pattern WANTS_USER = Pattern.compile("(?im)^(?!#)(?:[^:\\n]*:[^:\\n]*@|.*(?:%u|rfc931))");

    private static final int TABLE_LIMIT = 16 << 20;

    private final HostAccounts accounts;
    private final Map<Optional<Account>, Workers> workers = new HashMap<>();
    private boolean stopped;

    @Activate
    public Libwrap(@Reference HostAccounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public void verify() {
        try {
            Libraries.require(LibwrapProgram.LIBRARY);
        } catch (IOException e) {
            throw new CroftException("libwrap cannot be used: " + Problems.describe(e), e);
        }
    }

    @Override
    public void verify(String line) {
        OptionLine.verify(line);
        verify();
    }

    @Override
    public Decision admit(Claim claim, Settings settings) {
        return ask("", claim, settings);
    }

    @Override
    public Decision run(String line, Claim claim, Settings settings) {
        OptionLine.verify(line);
        return ask(line, claim, settings);
    }

    private Decision ask(String line, Claim claim, Settings settings) {
        try {
            boolean wantsUser = WANTS_USER
                    .matcher(line.isEmpty() ? accounts.privileged(Libwrap::tables) : "ALL:ALL:" + line)
                    .find();
            List<byte[]> request = Workers.fields(
                    String.valueOf(settings.file().getFileName()).startsWith("danted") ? "danted" : "sockd",
                    (wantsUser ? claim.identUser() : Optional.<String>empty()).orElse("unknown"),
                    claim.remote().getAddress().getHostAddress(),
                    Integer.toString(claim.remote().getPort()),
                    claim.local().getAddress().getHostAddress(),
                    Integer.toString(claim.local().getPort()),
                    line);
            String refusal = workersFor(accounts.libwrapUser(settings))
                    .ask(claim, request)
                    .getFirst();
            return refusal.isEmpty() ? new Decision.Accepted(Optional.empty()) : Decision.refuse(refusal);
        } catch (IOException e) {
            return Decision.refuse("cannot ask libwrap: " + Problems.describe(e));
        }
    }

    /** The host's tables, with continued lines joined. They are bytes to libwrap, so no encoding is wrong. */
    private static String tables() throws IOException {
        StringJoiner text = new StringJoiner("\n");
        for (String table : LibwrapProgram.TABLES) {
            try (InputStream in = Files.newInputStream(Path.of(table))) {
                text.add(new String(in.readNBytes(TABLE_LIMIT), ISO_8859_1).replace("\\\n", ""));
            } catch (NoSuchFileException _) {
                // libwrap takes it as empty.
            }
        }
        return text.toString();
    }

    private synchronized Workers workersFor(Optional<Account> user) throws IOException {
        if (stopped) {
            throw new IOException("its bundle has stopped");
        }
        return workers.computeIfAbsent(user, _ -> new Workers(LibwrapProgram.class, user, accounts));
    }

    @Deactivate
    synchronized void stop() {
        stopped = true;
        workers.values().forEach(Workers::close);
    }
}

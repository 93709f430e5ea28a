package org.undercroft.htpasswd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.node.Node;
import org.undercroft.support.PrivateFiles;
import org.undercroft.support.Replacement;
import org.undercroft.support.SecretText;
import org.undercroft.support.auth.PasswordChecks;

/** The {@code socks:user} command, which edits a password file. A server notices at its next check. */
@Component
public final class UserCommand implements CommandProvider {
    private static final Option FILE =
            Option.valued("-f --file", "FILE", "Use FILE, not etc/" + PasswordFile.USUAL_NAME);
    private static final Option BCRYPT =
            Option.flag("-B --bcrypt", "Hash with bcrypt, which Apache can read, not Argon2id");

    private final Node node;

    @Activate
    public UserCommand(@Reference Node node) {
        this.node = node;
    }

    @Override
    public List<Command> commands() {
        Operand listed = Operand.one("NAME")
                .completedBy(soFar -> readOrEmpty(fileOf(soFar)).users().keySet());
        return List.of(Command.named("socks:user", "Keep the users of the SOCKS method htpasswd")
                .with(Command.Trait.PASSPHRASES)
                .example("socks:user add alice")
                .dispatchesTo(List.of(
                        Command.named("add", "Add a user, asking for the password")
                                .options(FILE, BCRYPT)
                                .operands(Operand.one("NAME"))
                                .example("socks:user add alice")
                                .example("socks:user add --passphrase-file secret.txt -f /etc/sockd.passwd bob")
                                .runs(call -> setPassword(call, false)),
                        Command.named("change", "Give a user a new password")
                                .options(FILE, BCRYPT)
                                .operands(listed)
                                .example("socks:user change alice")
                                .runs(call -> setPassword(call, true)),
                        Command.named("remove", "Remove a user; sessions under way go on")
                                .options(FILE)
                                .operands(listed)
                                .example("socks:user remove alice")
                                .runs(call -> edit(call, true, Optional.empty())),
                        Command.named("list", "List the users, and how their passwords are hashed")
                                .with(Command.Trait.LISTING)
                                .options(FILE)
                                .example("socks:user list")
                                .runs(this::list))));
    }

    private int list(Invocation call) throws IOException {
        PasswordFile contents = call.has(FILE) ? PasswordFile.read(fileOf(call)) : readOrEmpty(fileOf(call));
        List<Map<String, String>> rows = new ArrayList<>();
        contents.users().forEach((name, hash) -> {
            Map<String, String> row = new LinkedHashMap<>();
            row.put("user", name);
            row.put("hash", hash.kind());
            row.put("cost", hash.cost());
            rows.add(row);
        });
        call.list(rows);
        contents.faults().forEach(call::warn);
        return contents.faults().isEmpty() ? 0 : 1;
    }

    private int setPassword(Invocation call, boolean listed) throws IOException {
        String name = call.operands().getFirst();
        if (!PasswordFile.isName(name)) {
            throw new UsageException(
                    "a name has 1 to 255 bytes, with no colon, control character, outer space or leading #");
        }
        // Fail before anyone types a password.
        expect(call, listed, readOrEmpty(fileOf(call)));
        byte[] password = SecretText.encodeAndWipe(call.passphrases().fresh("user '%s'".formatted(name)));
        try {
            if (password.length > PasswordFile.LONGEST_FIELD || !PasswordChecks.isUsable(password)) {
                throw new CroftException("a SOCKS password has 1 to 255 bytes, and no NUL");
            }
            return edit(call, listed, Optional.of(call.has(BCRYPT) ? Bcrypt.of(password) : Argon2.of(password)));
        } finally {
            Arrays.fill(password, (byte) 0);
        }
    }

    /** Threads take turns here, and processes at a lock beside the file, which is itself replaced. */
    private synchronized int edit(Invocation call, boolean listed, Optional<StoredHash> hash) throws IOException {
        Path named = fileOf(call);
        expect(call, listed, readOrEmpty(named));
        if (!call.has(FILE)) {
            Files.createDirectories(
                    node.configuration(),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        Path file = Files.exists(named, LinkOption.NOFOLLOW_LINKS) ? named.toRealPath() : named;
        try (FileChannel lock = openLock(file);
                FileLock _ = lock.lock()) {
            PasswordFile contents = readOrEmpty(file);
            expect(call, listed, contents);
            String text = contents.textWith(call.operands().getFirst(), hash);
            Replacement.swap(file, text.getBytes(UTF_8));
            Replacement.syncFolder(file);
            new PasswordFile(file, text).faults().forEach(call::warn);
        }
        return 0;
    }

    private static FileChannel openLock(Path file) throws IOException {
        Path lock = file.resolveSibling("." + file.getFileName() + ".lock");
        try {
            return PrivateFiles.create(lock);
        } catch (FileAlreadyExistsException _) {
            return FileChannel.open(lock, WRITE, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            throw new IOException(file + ": its folder does not exist", e);
        }
    }

    private void expect(Invocation call, boolean listed, PasswordFile contents) {
        String name = call.operands().getFirst();
        if (listed && !contents.lists(name)) {
            throw new CroftException("%s has no user '%s'; see socks:user list".formatted(fileOf(call), name));
        } else if (!listed && contents.lists(name)) {
            throw new CroftException("%s has '%s' already; use socks:user change".formatted(fileOf(call), name));
        }
    }

    private static PasswordFile readOrEmpty(Path file) throws IOException {
        return Files.notExists(file) ? new PasswordFile(file, "") : PasswordFile.read(file);
    }

    private Path fileOf(Invocation call) {
        return call.value(FILE)
                .map(call::resolve)
                .orElseGet(() -> node.configuration().resolve(PasswordFile.USUAL_NAME));
    }
}

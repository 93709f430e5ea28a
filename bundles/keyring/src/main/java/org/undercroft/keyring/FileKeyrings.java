package org.undercroft.keyring;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.LoggerFactory;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;
import org.undercroft.keyring.file.LockedFile;
import org.undercroft.keyring.format.BinaryForm;
import org.undercroft.keyring.lock.Locks;
import org.undercroft.support.Printable;

/** Keyrings kept in Catacomb's text files. */
@Component
public final class FileKeyrings implements Keyrings {
    private final Locks locks;
    private final Consumer<String> warnings;

    @Activate
    public FileKeyrings(@Reference Algorithms algorithms) {
        this(new Locks(algorithms), FileKeyrings::log);
    }

    private FileKeyrings(Locks locks, Consumer<String> warnings) {
        this.locks = locks;
        this.warnings = warnings;
    }

    private static void log(String warning) {
        LoggerFactory.getLogger(FileKeyrings.class).warn("{}", Printable.of(warning));
    }

    @Override
    public Keyrings reportingTo(Consumer<String> listener) {
        return new FileKeyrings(locks, listener);
    }

    @Override
    public Keyring read(Path file) throws IOException {
        return parse(LockedFile.snapshot(file), file.toString());
    }

    @Override
    public Keyring read(InputStream in, String name) throws IOException {
        return parse(LockedFile.readAll(in, name), name);
    }

    @Override
    public void update(Path file, Change change) throws IOException {
        try (LockedFile locked = LockedFile.open(file)) {
            byte[] before = locked.read();
            KeyTable table = parse(before, file.toString());
            change.apply(table);
            byte[] after = table.toBytes();
            if (after.length == 0 || !Arrays.equals(before, after)) {
                locked.replace(after);
            }
        }
    }

    @Override
    public void write(Path file, List<Key> keys) throws IOException {
        byte[] content = format(keys);
        try (LockedFile locked = LockedFile.open(file)) {
            locked.replace(content);
        }
    }

    @Override
    public void write(OutputStream out, List<Key> keys) throws IOException {
        out.write(format(keys));
    }

    @Override
    public KeyData.Locked lock(KeyData data, char[] passphrase) {
        return locks.lock(data, passphrase);
    }

    @Override
    public Optional<KeyData> unlock(KeyData.Locked locked, char[] passphrase) {
        return locks.unlock(locked, passphrase);
    }

    @Override
    public Key unlock(Key key, Passphrases passphrases) throws IOException {
        return locks.unlock(key, passphrases);
    }

    @Override
    public byte[] fingerprint(Key key, Hash hash) {
        return fingerprint(key, hash, leaf -> !leaf.flags().category().secret());
    }

    @Override
    public byte[] fingerprint(Key key, Hash hash, Predicate<KeyData.Leaf> wanted) {
        byte[] input = BinaryForm.fingerprintInput(key, wanted);
        byte[] fingerprint = hash.of(input);
        Arrays.fill(input, (byte) 0);
        return fingerprint;
    }

    private KeyTable parse(byte[] content, String name) throws IOException {
        return KeyTable.parse(content, name, Instant.now(), warnings);
    }

    private static byte[] format(List<Key> keys) {
        KeyTable table = new KeyTable("the new keyring", Instant.now());
        keys.forEach(table::put);
        return table.toBytes();
    }
}

package org.undercroft.keyring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.key.Keyring;
import org.undercroft.keyring.format.KeyLine;
import org.undercroft.keyring.format.LosslessUtf8;
import org.undercroft.keyring.format.MalformedException;
import org.undercroft.support.TextFiles;

/** The lines of one keyring, with their keys indexed. A line is saved as it was read unless its key is changed. */
final class KeyTable implements Keyring.Editor {
    private static final int MOST_REPORTS = 20;

    private record Entry(Key key, int line) {}

    private final String name;
    private final Instant now;
    /** A removed line leaves a null, so that the others keep their places. */
    private final List<@Nullable String> lines = new ArrayList<>();

    private final Map<Integer, Entry> ids = new LinkedHashMap<>();
    private final Map<String, Key> tags = new HashMap<>();
    /** Keys past their deletion time, remembered only to explain their absence. */
    private final List<Key> lapsed = new ArrayList<>();

    KeyTable(String name, Instant now) {
        this.name = name;
        this.now = now;
    }

    static KeyTable parse(byte[] content, String name, Instant now, Consumer<String> warnings) throws IOException {
        KeyTable table = new KeyTable(name, now);
        List<String> reports = new ArrayList<>();
        int damaged = 0;
        for (String line : (Iterable<String>) decode(content, name).lines()::iterator) {
            try {
                table.load(line);
            } catch (MalformedException e) {
                table.lines.add(line);
                if (++damaged <= MOST_REPORTS) {
                    reports.add(name + ":" + table.lines.size() + ": " + e.getMessage());
                }
            }
        }
        if (damaged > 0 && table.ids.isEmpty() && table.lapsed.isEmpty()) {
            throw new IOException(reports.getFirst() + "; no line of this file is a key, so is it a keyring?");
        }
        for (String report : reports) {
            warnings.accept(report + "; the line is ignored until you mend or remove it");
        }
        if (damaged > MOST_REPORTS) {
            warnings.accept(name + ": " + (damaged - MOST_REPORTS) + " more lines are damaged");
        }
        return table;
    }

    /** Stray bytes, such as an old comment in Latin-1, must neither spoil the other lines nor be lost. */
    private static String decode(byte[] content, String name) throws IOException {
        return TextFiles.charsetOf(content).equals(UTF_8)
                ? LosslessUtf8.decode(content)
                : TextFiles.decode(content, name);
    }

    private void load(String raw) throws MalformedException {
        // Joining files leaves byte-order marks at the start of any line.
        String line = raw.startsWith("\uFEFF") ? raw.substring(1) : raw;
        if (line.isBlank() || line.stripLeading().startsWith("#")) {
            lines.add(line);
            return;
        }
        Key key = KeyLine.parse(line);
        if (isLapsed(key)) {
            lapsed.add(key);
            lines.add(null);
            return;
        }
        Key sameTag = tags.get(key.tag());
        Entry earlier = ids.get(key.id());
        if (earlier != null && earlier.key().equals(key)) {
            lines.add(null);
        } else if (earlier != null) {
            throw new MalformedException("line %d has the same key id".formatted(earlier.line() + 1));
        } else if (sameTag != null) {
            throw new MalformedException("key %s has the same tag".formatted(sameTag.hexId()));
        } else {
            index(key, lines.size());
            lines.add(line);
        }
    }

    private boolean isLapsed(Key key) {
        return key.expiredAt(now) && !key.deletion().isAfter(now);
    }

    private void index(Key key, int line) {
        Entry replaced = ids.put(key.id(), new Entry(key, line));
        if (replaced != null) {
            tags.remove(replaced.key().tag());
        }
        if (!key.tag().isEmpty()) {
            tags.put(key.tag(), key);
        }
    }

    byte[] toBytes() {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (String line : lines) {
            if (line != null) {
                content.writeBytes(LosslessUtf8.encode(line));
                content.write('\n');
            }
        }
        return content.toByteArray();
    }

    @Override
    public List<Key> keys() {
        return ids.values().stream().map(Entry::key).toList();
    }

    @Override
    public Optional<Key> byId(int id) {
        return Optional.ofNullable(ids.get(id)).map(Entry::key);
    }

    @Override
    public Optional<Key> byTag(String tag) {
        return Optional.ofNullable(tags.get(tag));
    }

    @Override
    public Optional<Key> find(String wanted) {
        Optional<Key> found = byTag(wanted);
        if (found.isEmpty() && KeyLine.isId(wanted)) {
            found = byId(HexFormat.fromHexDigits(wanted));
        }
        return found.isPresent() ? found : latestOfType(wanted).filter(key -> !key.expiredAt(now));
    }

    /** Of keys that expire together, the one added last. */
    private Optional<Key> latestOfType(String type) {
        return keys().stream()
                .filter(key -> key.type().equals(type))
                .reduce((best, key) -> key.expiry().isBefore(best.expiry()) ? best : key);
    }

    @Override
    public Key require(String wanted) {
        return find(wanted).orElseThrow(() -> absence(wanted));
    }

    private KeyException absence(String wanted) {
        Optional<Key> expired = latestOfType(wanted);
        if (expired.isPresent()) {
            return new KeyException(
                    KeyException.Reason.EXPIRED,
                    "every key of type '%s' in %s has expired; name one by its tag or id, or create another with: key new"
                            .formatted(wanted, name));
        }
        for (Key key : lapsed) {
            if (key.name().equals(wanted)
                    || key.hexId().equalsIgnoreCase(wanted)
                    || key.type().equals(wanted)) {
                return new KeyException(
                        KeyException.Reason.EXPIRED,
                        "key '%s' in %s expired at %s and is past its deletion time; create another with: key new"
                                .formatted(wanted, name, key.expiry().truncatedTo(ChronoUnit.SECONDS)));
            }
        }
        return new KeyException(
                KeyException.Reason.NOT_FOUND,
                "no key '%s' in %s; see what is there with: key list".formatted(wanted, name));
    }

    @Override
    public void put(Key key) {
        String line = KeyLine.format(key);
        Key sameTag = tags.get(key.tag());
        if (sameTag != null && sameTag.id() != key.id()) {
            throw new CroftException(
                    "the tag '%s' is taken by key %s in %s".formatted(key.tag(), sameTag.hexId(), name));
        }
        Entry replaced = ids.get(key.id());
        if (isLapsed(key)) {
            remove(key.id());
        } else if (replaced == null) {
            index(key, lines.size());
            lines.add(line);
        } else {
            index(key, replaced.line());
            lines.set(replaced.line(), line);
        }
    }

    @Override
    public void remove(int id) {
        Entry removed = ids.remove(id);
        if (removed != null) {
            tags.remove(removed.key().tag());
            lines.set(removed.line(), null);
        }
    }
}

package org.undercroft.key.view;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.key.shared.Filter;
import org.undercroft.key.shared.Seeds;
import org.undercroft.support.Printable;
import org.undercroft.support.TimeZones;

/** Describes keys to people. */
final class KeyPrinter {
    // The verbosity at which each kind of data is shown.
    private static final int PUBLIC_DATA = 2;
    private static final int SECRETS = 3;
    static final int LOCKED_SECRETS = 4;

    /** A longer tag or type pushes only its own line out of line. */
    private static final int WIDEST_COLUMN = 32;

    private static final String NONE = "<none>";

    /** How a keyring's bytes that are not UTF-8 appear in its keys. */
    private static final Pattern STRAY_BYTE = Pattern.compile("[\\udc80-\\udcff]");

    private final Invocation call;
    private final ZoneId zone;
    private final Instant now;
    private boolean first = true;

    KeyPrinter(Invocation call, ZoneId zone, Instant now) {
        this.call = call;
        this.zone = zone;
        this.now = now;
    }

    void table(List<Key> keys) throws IOException {
        int tagWidth = 0;
        int typeWidth = 0;
        for (Key key : keys) {
            tagWidth = Math.clamp(tag(key).length(), tagWidth, WIDEST_COLUMN);
            typeWidth = Math.clamp(key.type().length(), typeWidth, WIDEST_COLUMN);
        }
        for (Key key : keys) {
            String expiry = key.expiredAt(now) ? "expired" : day(key.expiry());
            print(String.join(
                            "  ",
                            key.hexId(),
                            pad(tag(key), tagWidth),
                            pad(key.type(), typeWidth),
                            pad(expiry, 10),
                            pad(day(deletion(key)), 10),
                            key.comment())
                    .stripTrailing());
        }
    }

    void details(Key key, Predicate<KeyData.Leaf> filter, int verbosity) throws IOException {
        if (!first) {
            print("");
        }
        first = false;
        print("keyid: " + key.hexId());
        print("tag: " + tag(key));
        print("type: " + key.type());
        print("expiry: " + moment(key.expiry()) + (key.expiredAt(now) ? " (expired)" : ""));
        print("delete: " + moment(deletion(key)));
        print("comment: " + (key.comment().isEmpty() ? NONE : key.comment()));
        print("attributes:" + (key.attributes().isEmpty() ? " " + NONE : ""));
        boolean hideSeed = verbosity < SECRETS && Seeds.reveal(key);
        for (var attribute : key.attributes().entrySet()) {
            print("  " + attribute.getKey() + " = "
                    + (hideSeed && attribute.getKey().equals(Seeds.SEED) ? "<secret>" : attribute.getValue()));
        }
        if (verbosity >= PUBLIC_DATA) {
            component("data:", key.data().select(filter).orElse(KeyData.Struct.empty()), "  ", verbosity >= SECRETS);
        }
    }

    private void component(String label, KeyData data, String indent, boolean withSecrets) throws IOException {
        switch (data) {
            case KeyData.Struct(var members) -> {
                print(label + " struct");
                for (var member : members.entrySet()) {
                    component(indent + member.getKey() + " =", member.getValue(), indent + "  ", withSecrets);
                }
            }
            case KeyData.Leaf leaf ->
                print("%s %s,%s%s %s"
                        .formatted(
                                label,
                                Filter.encodingOf(leaf),
                                Filter.nameOf(leaf.flags().category()),
                                leaf.flags().burn() ? ",burn" : "",
                                value(leaf, withSecrets)));
        }
    }

    private static String value(KeyData.Leaf leaf, boolean withSecrets) {
        return switch (leaf) {
            case KeyData.Locked _ -> "<locked>";
            case KeyData.Leaf _ when !withSecrets && Filter.SECRET.test(leaf) -> "<secret>";
            case KeyData.Binary binary ->
                HexFormat.of().formatHex(binary.value().copy());
            case KeyData.Int integer -> integer.value().toString();
            case KeyData.Text text -> '"' + text.value() + '"';
            case KeyData.Point point ->
                "0x" + point.x().toString(16) + ", 0x" + point.y().toString(16);
            case KeyData.Infinity _ -> "inf";
        };
    }

    /** No key is deleted before it expires. */
    private static Instant deletion(Key key) {
        return key.deletion().isBefore(key.expiry()) ? key.expiry() : key.deletion();
    }

    private static String tag(Key key) {
        return key.tag().isEmpty() ? NONE : key.tag();
    }

    private String day(Instant time) {
        return time.equals(Key.FOREVER)
                ? "forever"
                : time.atZone(zone).toLocalDate().toString();
    }

    private String moment(Instant time) {
        return time.equals(Key.FOREVER) ? "forever" : TimeZones.format(time, zone);
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    private void print(String line) throws IOException {
        String safe = Printable.of(line);
        call.println(STRAY_BYTE
                .matcher(safe)
                .replaceAll(stray -> "\\\\x"
                        + HexFormat.of().toHexDigits((byte) stray.group().charAt(0))));
    }
}

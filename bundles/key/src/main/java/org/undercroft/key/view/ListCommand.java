package org.undercroft.key.view;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.key.shared.Filter;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Seeds;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.support.TimeZones;

/** {@code key list}. */
public final class ListCommand {
    private static final Option VERBOSE =
            Option.flag("-v --verbose", "Show attributes; again for public data, then secrets, then locked secrets");
    private static final Option QUIET = Option.flag("-q --quiet", "Cancel a -v");
    private static final Option UTC = Option.flag("-u --utc", "Show times in UTC");

    private final Toolbox tools;

    public ListCommand(Toolbox tools) {
        this.tools = tools;
    }

    public Command command() {
        return Command.named("list", "List keys: id, tag, type, expiry, deletion and comment")
                .example("key list")
                .example("key list -vv alice")
                .options(VERBOSE, QUIET, UTC, Filter.OPTION)
                .operands(Operand.any("TAG").completedBy(tools.tags()))
                .with(Command.Trait.LISTING)
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        Optional<Predicate<KeyData.Leaf>> filter = Filter.of(call);
        Ring ring = tools.ring(call);
        List<Key> keys = ring.select(call.operands()).stream()
                .filter(key ->
                        filter.isEmpty() || key.data().select(filter.get()).isPresent())
                .toList();
        Instant now = Instant.now();
        call.list(rows(keys, now), () -> {
            ZoneId zone = call.has(UTC) ? ZoneOffset.UTC : TimeZones.of(call);
            KeyPrinter printer = new KeyPrinter(call, zone, now);
            int verbosity = verbosity(call);
            if (verbosity == 0) {
                printer.table(keys);
                return;
            }
            for (Key key : keys) {
                Key shown = verbosity >= KeyPrinter.LOCKED_SECRETS
                        ? tools.keyrings().unlock(key, call.passphrases())
                        : key;
                printer.details(shown, filter.orElse(Filter.ALL), verbosity);
            }
        });
        return ring.statusAfter(call.operands());
    }

    private static int verbosity(Invocation call) {
        int level = 0;
        for (Option option : call.options()) {
            if (option.equals(VERBOSE)) {
                level++;
            } else if (option.equals(QUIET)) {
                level = Math.max(0, level - 1);
            }
        }
        return level;
    }

    /** Made on demand, because the usual listing does not need them. */
    private static List<Map<String, Object>> rows(List<Key> keys, Instant now) {
        return new AbstractList<>() {
            @Override
            public Map<String, Object> get(int index) {
                return row(keys.get(index), now);
            }

            @Override
            public int size() {
                return keys.size();
            }
        };
    }

    private static Map<String, Object> row(Key key, Instant now) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", key.hexId());
        row.put("tag", key.tag());
        row.put("type", key.type());
        row.put("expiry", time(key.expiry()));
        row.put("deletion", time(key.deletion()));
        row.put("expired", key.expiredAt(now));
        row.put("secret", Filter.hasSecret(key.data()));
        row.put("locked", key.data().select(KeyData.Locked.class::isInstance).isPresent());
        row.put("comment", key.comment());
        row.put("attributes", Seeds.safeAttributes(key));
        return row;
    }

    private static String time(Instant time) {
        return time.equals(Key.FOREVER) ? "forever" : time.toString();
    }
}

package org.undercroft.fw.config;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Words;

/** The values given to options in one scope, in order. They are only ever added to. */
final class Values {
    private static final int MOST = 10_000;

    private final Map<Setting<?>, List<Object>> given = new HashMap<>();
    private int count;

    Values copy() {
        Values copy = new Values();
        given.forEach((setting, values) -> copy.given.put(setting, new ArrayList<>(values)));
        copy.count = count;
        return copy;
    }

    void read(Setting<?> setting, String keyword, Words in) {
        if (++count > MOST) {
            throw in.error(in.position(), "more than the limit of " + MOST + " options");
        }
        given.computeIfAbsent(setting, _ -> new ArrayList<>()).add(setting.read(keyword, in));
    }

    /** These as the globals of a forward that comes now, with {@code local} as its own. To be read once all are given. */
    Settings beneath(Values local) {
        Map<Setting<?>, Integer> before = new HashMap<>();
        given.forEach((setting, values) -> before.put(setting, values.size()));
        return new Settings() {
            @Override
            public <T> List<T> local(Setting<T> setting) {
                return local.of(setting);
            }

            @Override
            public <T> List<T> global(Setting<T> setting) {
                return setting.has(Setting.Trait.REACHES_BACK)
                        ? of(setting)
                        : of(setting).subList(0, before.getOrDefault(setting, 0));
            }
        };
    }

    @SuppressWarnings("unchecked") // A setting's values all come from its own reader.
    private <T> List<T> of(Setting<T> setting) {
        return Collections.unmodifiableList((List<T>) given.getOrDefault(setting, List.of()));
    }
}

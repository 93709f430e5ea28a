package org.undercroft.fw.config;

import java.io.IOException;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Words;
import org.undercroft.support.Problems;
import org.undercroft.support.UserIds;

/** Users and groups, as options name them. */
public final class Owners {
    private interface LookUp {
        int id(String name) throws IOException;
    }

    private Owners() {}

    public static Setting<Integer> user(String names, Setting.Trait... traits) {
        return new Setting<>(names, "[=] USER", (_, in) -> read(in, "a user", UserIds::user), traits);
    }

    public static Setting<Integer> group(String names, Setting.Trait... traits) {
        return new Setting<>(names, "[=] GROUP", (_, in) -> read(in, "a group", UserIds::group), traits);
    }

    private static int read(Words in, String what, LookUp lookUp) {
        int start = in.position();
        try {
            return lookUp.id(in.word(what, "."));
        } catch (IOException e) {
            throw in.error(start, Problems.describe(e));
        }
    }
}

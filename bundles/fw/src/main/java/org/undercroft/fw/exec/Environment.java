package org.undercroft.fw.exec;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Words;
import org.undercroft.fw.os.Role;

/** The {@code env} options: changes to a program's environment, made in order. */
final class Environment {
    private static final String PUNCTUATION_IN_VALUES = "/.:,=";

    /** The second name is for leaving out {@code set}. */
    static final Setting<Consumer<Map<String, String>>> SETTING =
            new Setting<>("exec.env.clear|unset|set exec.env", "[VARIABLE [[=] VALUE]]", Environment::readChange);

    private Environment() {}

    static Map<String, String> of(Settings settings) {
        Map<String, String> variables = Role.ordinaryEnvironment();
        settings.all(SETTING).forEach(change -> change.accept(variables));
        return variables;
    }

    private static Consumer<Map<String, String>> readChange(String keyword, Words in) {
        if (keyword.equals("clear")) {
            return Map::clear;
        }
        String name = in.value(
                "a variable's name", "", word -> Optional.of(word).filter(w -> !w.isEmpty() && !w.contains("=")));
        if (keyword.equals("unset")) {
            return variables -> variables.remove(name);
        }
        in.skip('=');
        String value = in.word("the variable's value", PUNCTUATION_IN_VALUES);
        return variables -> variables.put(name, value);
    }
}

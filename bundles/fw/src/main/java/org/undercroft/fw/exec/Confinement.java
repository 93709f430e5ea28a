package org.undercroft.fw.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Surroundings;
import org.undercroft.fw.config.Owners;
import org.undercroft.fw.os.Spawn;

/**
 * Where, as whom and within what limits a program runs.
 *
 * <p>All but the folder must be arranged between fork and exec, where a JVM cannot run. The usual wrappers either lose
 * the program's first argument or have to exist inside the new root, so a few lines of Perl do it.
 *
 * @param directory within {@code root}, if there is one
 */
record Confinement(
        Optional<String> root,
        Optional<String> directory,
        Optional<Integer> user,
        Optional<Integer> group,
        List<ResourceLimits.Limit> limits) {
    static final String PERL = "/usr/bin/perl";

    private static final Setting<String> DIRECTORY = folder("exec.dir|cd|chdir|cwd");
    private static final Setting<String> ROOT = folder("exec.root|chroot");
    private static final Setting<Integer> USER = Owners.user("exec.user|uid", Setting.Trait.PREFERRED);
    private static final Setting<Integer> GROUP = Owners.group("exec.group|gid", Setting.Trait.PREFERRED);

    static final List<Setting<?>> SETTINGS = List.of(DIRECTORY, ROOT, USER, GROUP, ResourceLimits.SETTING);

    /** The numbers of prlimit64, setgroups, setresgid and setresuid. */
    private static final String SYSTEM_CALLS =
            "aarch64".equals(System.getProperty("os.arch")) ? "261 159 149 147" : "302 116 119 117";

    static Confinement of(Settings settings, Surroundings surroundings) {
        UnaryOperator<String> resolved = name -> surroundings.resolve(name).toString();
        Optional<String> root = settings.last(ROOT).map(resolved);
        Confinement confinement = new Confinement(
                root,
                root.isPresent()
                        ? settings.last(DIRECTORY)
                        : settings.last(DIRECTORY).map(resolved),
                settings.last(USER),
                settings.last(GROUP),
                ResourceLimits.of(settings));
        if (confinement.needsHelper() && !Files.isExecutable(Path.of(PERL))) {
            throw new CroftException("exec's root, user, group and rlimit need " + PERL + "; install perl-base");
        }
        return confinement;
    }

    boolean needsHelper() {
        return root.isPresent() || user.isPresent() || group.isPresent() || !limits.isEmpty();
    }

    /** The helper, which confines itself and then becomes {@code program}. */
    Spawn helper(String program, List<String> arguments, Map<String, String> environment) throws IOException {
        List<String> words = new ArrayList<>(List.of(PERL, "-e", script(), "--", SYSTEM_CALLS));
        words.add(limits.stream()
                .map(limit -> limit.name() + ":" + limit.resource() + ":" + limit.soft() + ":" + limit.hard())
                .collect(Collectors.joining(" ")));
        words.add(root.orElse(""));
        words.add(directory.orElse(""));
        words.add(group.map(Integer::toUnsignedString).orElse(""));
        words.add(user.map(Integer::toUnsignedString).orElse(""));
        words.add(program);
        words.addAll(arguments);
        Map<String, String> disguised = new LinkedHashMap<>();
        environment.forEach((name, value) -> disguised.put("x" + name, value));
        return new Spawn(PERL, words, disguised);
    }

    private static String script() throws IOException {
        try (InputStream in = Objects.requireNonNull(Confinement.class.getResourceAsStream("confine.pl"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Setting<String> folder(String names) {
        return new Setting<>(names, "[=] FOLDER", (_, in) -> in.fileName("a folder"));
    }
}

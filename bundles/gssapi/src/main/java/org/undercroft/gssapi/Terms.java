package org.undercroft.gssapi;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Settings;
import org.undercroft.support.Printable;

/**
 * The method's settings.
 *
 * @param service the first part of the principal that a client's ticket must be for
 * @param nec whether a client may send its protection level unwrapped, as NEC's did
 */
record Terms(Path keytab, String service, SortedSet<Level> levels, boolean nec) {
    private static final String KEYTAB = "gssapi.keytab";
    private static final String SERVICE = "gssapi.servicename";
    private static final String LEVELS = "gssapi.enctype";
    private static final String COMPATIBILITY = "clientcompatibility";
    static final Set<String> KEYWORDS = Set.of(KEYTAB, SERVICE, LEVELS, COMPATIBILITY);

    /** Throws a {@link CroftException} if a value is wrong. */
    static Terms of(Settings settings) {
        for (String word : settings.values(COMPATIBILITY)) {
            if (!word.equals("necgssapi")) {
                throw wrong(COMPATIBILITY, word, "necgssapi");
            }
        }
        return new Terms(
                keytab(settings),
                settings.value(SERVICE).orElse("rcmd"),
                levels(settings.values(LEVELS)),
                !settings.values(COMPATIBILITY).isEmpty());
    }

    /** Whether {@code principal} is this service, on any host and in any realm unless the setting names them. */
    boolean isService(String principal) {
        return principal.equals(service) || principal.startsWith(service + "/") || principal.startsWith(service + "@");
    }

    private static Path keytab(Settings settings) {
        boolean debian = String.valueOf(settings.file().getFileName()).startsWith("danted");
        String given = settings.value(KEYTAB).orElse(debian ? "/etc/danted.keytab" : "/etc/sockd.keytab");
        String file = given.replaceFirst("^(WR)?FILE:", "");
        if (file.isEmpty() || file.matches("[A-Z]+:.*")) {
            throw wrong(KEYTAB, given, "a file, such as FILE:/etc/sockd.keytab");
        }
        return settings.file().resolveSibling(file);
    }

    private static SortedSet<Level> levels(List<String> words) {
        SortedSet<Level> levels = new TreeSet<>();
        for (String word : words.isEmpty() ? List.of("any") : words) {
            if (word.equals("any")) {
                levels.addAll(List.of(Level.INTEGRITY, Level.CONFIDENTIALITY));
            } else {
                levels.add(Stream.of(Level.values())
                        .filter(level -> level.toString().equals(word))
                        .findFirst()
                        .orElseThrow(() -> wrong(LEVELS, word, "clear, integrity, confidentiality or any")));
            }
        }
        return levels;
    }

    private static CroftException wrong(String keyword, String word, String wanted) {
        return new CroftException("%s takes %s, not '%s'".formatted(keyword, wanted, Printable.of(word)));
    }
}

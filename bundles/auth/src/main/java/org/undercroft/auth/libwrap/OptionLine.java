package org.undercroft.auth.libwrap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.CroftException;
import org.undercroft.support.Printable;

/** Vets a line in the language of {@code hosts_options(5)}. libwrap itself reports mistakes only to syslog. */
final class OptionLine {
    private static final int LONGEST = 2000;
    private static final Pattern SEPARATOR = Pattern.compile("(?<!\\\\):");
    private static final Pattern OPTION = Pattern.compile("\\s*([^\\s=]*)\\s*=?\\s*(.*?)\\s*");

    /** The options that can be honoured, and the values that each takes. */
    private static final Map<String, String> VALUES = Map.of(
            "allow", "",
            "deny", "",
            "spawn", ".+",
            "aclexec", ".+",
            "setenv", ".+",
            "umask", "0?[0-7]{1,3}",
            "rfc931", "([1-9][0-9]*)?",
            "severity",
                    "(?i)((kern|user|mail|daemon|auth|lpr|news|uucp|cron|local[0-7])\\.)?"
                            + "(emerg|alert|crit|err|warning|notice|info|debug)");

    private static final Set<String> NEED_THE_SOCKET = Set.of("twist", "banners", "keepalive", "linger");
    private static final Set<String> CHANGE_THE_PROCESS = Set.of("user", "group", "nice");

    private OptionLine() {}

    /** Throws a {@link CroftException} unless every option in {@code line} will be carried out. */
    static void verify(String line) {
        if (line.getBytes(UTF_8).length > LONGEST) {
            throw fault("the line is longer than the limit of %d bytes", LONGEST);
        } else if (line.endsWith("\\") || line.chars().anyMatch(c -> c != '\t' && Character.isISOControl(c))) {
            throw fault("%s", "the options must be on one line");
        }
        String[] options = SEPARATOR.split(line, -1);
        for (int i = 0; i < options.length; i++) {
            Matcher option = OPTION.matcher(options[i]);
            if (!option.matches()) {
                throw fault("%s", "the options must be on one line");
            }
            verify(option.group(1).toLowerCase(Locale.ROOT), option.group(2), i == options.length - 1);
        }
    }

    private static void verify(String name, String value, boolean last) {
        String values = VALUES.get(name);
        if (NEED_THE_SOCKET.contains(name)) {
            throw fault("'%s' cannot be honoured, because libwrap is not given the client's socket", name);
        } else if (CHANGE_THE_PROCESS.contains(name)) {
            throw fault("'%s' cannot be honoured, because one process serves many clients; see user.libwrap", name);
        } else if (values == null) {
            throw fault("'%s' is not an option of hosts_options(5); within a command, write a colon as \\:", name);
        } else if (!value.matches(values)) {
            throw fault(value.isEmpty() ? "'%s' needs a value" : "'%s' cannot take that value", name);
        } else if (values.isEmpty() && !last) {
            throw fault("'%s' must be the last option", name);
        }
    }

    private static CroftException fault(String format, Object detail) {
        return new CroftException("libwrap: " + Printable.of(format.formatted(detail)));
    }
}

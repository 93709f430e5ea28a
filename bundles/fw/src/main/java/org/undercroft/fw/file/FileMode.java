package org.undercroft.fw.file;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Permissions as chmod takes them: an octal number, or changes such as {@code u=rw,go-w}. */
record FileMode(String text) {
    private static final Pattern OCTAL = Pattern.compile("0?[0-7]{1,4}");
    private static final Pattern CLAUSE = Pattern.compile("([ugoa]*+)((?:[-+=](?:[ugo]|[rwxXst]*+))++)");
    private static final Pattern CHANGE = Pattern.compile("([-+=])([^-+=]*)");
    private static final int LONGEST = 100;
    private static final int EVERYTHING = 07777;

    static Optional<FileMode> parse(String text) {
        boolean valid = text.length() <= LONGEST
                && (OCTAL.matcher(text).matches()
                        || Stream.of(text.split(",", -1)).allMatch(CLAUSE.asMatchPredicate()));
        return valid ? Optional.of(new FileMode(text)) : Optional.empty();
    }

    /** The mode for a file that would otherwise have {@code usual} less {@code umask}. */
    int apply(int usual, int umask) {
        if (OCTAL.matcher(text).matches()) {
            return Integer.parseInt(text, 8);
        }
        int mode = usual & ~umask;
        for (Matcher clause = CLAUSE.matcher(text); clause.find(); ) {
            int named = clause.group(1).chars().map(FileMode::bitsOfClass).reduce(0, (a, b) -> a | b);
            for (Matcher change = CHANGE.matcher(clause.group(2)); change.find(); ) {
                int bits = permissions(change.group(2), mode) & (named == 0 ? ~umask : named);
                mode = switch (change.group(1)) {
                    case "+" -> mode | bits;
                    case "-" -> mode & ~bits;
                    default -> (mode & ~(named == 0 ? EVERYTHING : named)) | bits;
                };
            }
        }
        return mode;
    }

    private static int bitsOfClass(int letter) {
        return switch (letter) {
            case 'u' -> 04700;
            case 'g' -> 02070;
            case 'o' -> 01007;
            default -> EVERYTHING;
        };
    }

    private static int permissions(String letters, int mode) {
        int bits = 0;
        for (int i = 0; i < letters.length(); i++) {
            bits |= switch (letters.charAt(i)) {
                case 'r' -> 0444;
                case 'w' -> 0222;
                case 'x' -> 0111;
                case 'X' -> (mode & 0111) == 0 ? 0 : 0111;
                case 's' -> 06000;
                case 't' -> 01000;
                case 'u' -> ((mode >> 6) & 7) * 0111;
                case 'g' -> ((mode >> 3) & 7) * 0111;
                default -> (mode & 7) * 0111;
            };
        }
        return bits;
    }
}

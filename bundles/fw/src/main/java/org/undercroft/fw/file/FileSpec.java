package org.undercroft.fw.file;

import java.util.Optional;
import org.undercroft.api.forward.Words;

/** One of the two files of an endpoint, as written. */
sealed interface FileSpec {
    /** For logs. */
    String text();

    /** A descriptor that the process inherited. */
    record Inherited(int number) implements FileSpec {
        @Override
        public String text() {
            return "fd:" + number;
        }
    }

    /** A file's name. */
    record Named(String text) implements FileSpec {}

    /** No input, or output that is thrown away. */
    record Nothing() implements FileSpec {
        @Override
        public String text() {
            return "null";
        }
    }

    static FileSpec read(Words in) {
        boolean colon = in.skip(':');
        int start = in.position();
        String first = in.at('[') ? "" : in.word("a file name, a descriptor or 'null'", "/.");
        if (first.equals("null")) {
            in.skip(':');
            return new Nothing();
        }
        if (first.equals("fd")) {
            in.skip(':');
            return descriptor(in, "a descriptor's number, 'stdin' or 'stdout'");
        }
        // Older files say 'file' where the manual has 'name'.
        if (first.equals("name") || (first.equals("file") && (colon || in.at(':')))) {
            in.skip(':');
            return new Named(in.fileName("a file name"));
        }
        in.rewind(start);
        if (colon) {
            throw in.expected("'fd', 'name' or 'null'");
        }
        return first.matches("(?s)stdin|stdout|[0-9].*")
                ? descriptor(in, "a descriptor's number (put 'name:' before a file name that starts with a digit)")
                : new Named(in.fileName("a file name"));
    }

    private static FileSpec descriptor(Words in, String what) {
        return in.<FileSpec>value(what, "/.", word -> switch (word) {
            case "stdin" -> Optional.of(new Inherited(0));
            case "stdout" -> Optional.of(new Inherited(1));
            default ->
                word.matches("[0-9]{1,9}") ? Optional.of(new Inherited(Integer.parseInt(word))) : Optional.empty();
        });
    }
}

package org.undercroft.fw.node;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.undercroft.fw.config.Parser;

/**
 * Statements that were given together, kept as text so that they can be read again by a reload or a later version of
 * this bundle.
 *
 * @param text that of {@code fw:add}; empty for {@code fw.conf}
 * @param files the text of each file that was read, by its name
 * @param ended the positions among the statements of those that were removed, or have run their course
 */
record Batch(String text, Map<String, String> files, Set<Integer> ended) {
    Batch(String text) {
        this(text, new HashMap<>(), new HashSet<>());
    }

    /** Gives each file as it was when this batch first read it. */
    String load(Path file) throws IOException {
        String known = files.get(file.toString());
        if (known == null) {
            known = Parser.Loader.DISK.load(file);
            files.put(file.toString(), known);
        }
        return known;
    }
}

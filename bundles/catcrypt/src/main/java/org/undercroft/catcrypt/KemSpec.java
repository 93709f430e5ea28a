package org.undercroft.catcrypt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The names that a kemalgspec gives: {@code KEM[/CIPHER[/HASH]]}. */
record KemSpec(String kem, Optional<String> cipher, Optional<String> hash) {
    static KemSpec parse(String text) {
        List<String> fields = new ArrayList<>();
        for (String field : text.split("/", -1)) {
            // Names such as salsa20/8 and sha512/256 have a slash of their own, and no name starts with a digit.
            boolean continues = !fields.isEmpty() && !field.isEmpty() && Character.isDigit(field.charAt(0));
            fields.add(continues || fields.size() == 3 ? fields.removeLast() + "/" + field : field);
        }
        return new KemSpec(fields.getFirst(), field(fields, 1), field(fields, 2));
    }

    private static Optional<String> field(List<String> fields, int index) {
        return index < fields.size() && !fields.get(index).isEmpty()
                ? Optional.of(fields.get(index))
                : Optional.empty();
    }
}

package org.undercroft.catcrypt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.undercroft.catcrypt.bulk.Transform;

/** The names that a kemalgspec gives: {@code KEM[/[BULK-]CIPHER[/HASH]]}, or {@code KEM/BULK[/HASH]}. */
record KemSpec(String kem, Optional<String> bulk, Optional<String> cipher, Optional<String> hash) {
    static KemSpec parse(String text) {
        List<String> fields = new ArrayList<>();
        for (String field : text.split("/", -1)) {
            // Names such as salsa20/8 and sha512/256 have a slash of their own, and no name starts with a digit.
            boolean continues = !fields.isEmpty() && !field.isEmpty() && Character.isDigit(field.charAt(0));
            fields.add(continues || fields.size() == 3 ? fields.removeLast() + "/" + field : field);
        }
        Optional<String> cipher = field(fields, 1);
        List<String> parts = List.of(cipher.orElse("").split("-", 2));
        return Transform.named(parts.getFirst()).isPresent()
                ? new KemSpec(fields.getFirst(), field(parts, 0), field(parts, 1), field(fields, 2))
                : new KemSpec(fields.getFirst(), Optional.empty(), cipher, field(fields, 2));
    }

    private static Optional<String> field(List<String> fields, int index) {
        return index < fields.size() && !fields.get(index).isEmpty()
                ? Optional.of(fields.get(index))
                : Optional.empty();
    }
}

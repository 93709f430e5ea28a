package org.undercroft.socks.config;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.undercroft.socks.rules.Operation;

/** Reads {@code command:} and {@code protocol:}, which together say what a rule or route applies to. */
final class Commands {
    private final Words in;
    private final Set<String> commands = new HashSet<>();
    private final Set<String> protocols = new HashSet<>();

    Commands(Words in) {
        this.in = in;
    }

    void read(String keyword) {
        if (keyword.equals("command")) {
            commands.addAll(in.choices(keyword, Operation.words()));
        } else {
            protocols.addAll(in.choices(keyword, List.of("tcp", "udp")));
        }
    }

    /** A condition that is left out allows everything. */
    Set<Operation> operations() {
        Set<Operation> operations = EnumSet.allOf(Operation.class);
        operations.removeIf(operation -> !commands.isEmpty() && !commands.contains(operation.word()));
        operations.removeIf(operation -> !protocols.isEmpty() && !protocols.contains(operation.protocol()));
        return operations;
    }
}

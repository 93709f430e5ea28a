package org.undercroft.tripe.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Printable;
import org.undercroft.testkit.fuzz.FuzzTarget;
import org.undercroft.tripe.sim.Console;
import org.undercroft.tripe.sim.Couple;

/** Two clients take turns to give lines to a server with a peer. No command breaks, and no token forges a line. */
class TripeAdminFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) {
        Couple couple = Couple.of(1).linked();
        List<Console> clients = List.of(couple.alice().connect(), couple.alice().connect());
        List<String> heard = new ArrayList<>();
        List<String> lines = text(input).lines().limit(16).toList();
        for (int i = 0; i < lines.size(); i++) {
            List<String> words = AdminLines.split(lines.get(i)).orElse(List.of());
            if (words.stream().allMatch(word -> word.equals(Printable.of(word)))) {
                assertThat(AdminLines.split(AdminLines.join(words))).contains(words);
            }
            if (!mayLookUpAName(words)) {
                heard.addAll(clients.get(i % 2).say(lines.get(i)));
                couple.world().runSeconds(1);
            }
        }
        couple.world().runSeconds(30);
        clients.forEach(client -> heard.addAll(client.heard()));
        clients.forEach(Console::hangUp);
        assertThat(heard).noneMatch(line -> line.matches("(FAIL|BGFAIL \\S+) internal-error") || line.contains("\n"));
    }

    /** ADD ends with its host, or with its host and then a port. */
    private static boolean mayLookUpAName(List<String> words) {
        if (words.size() < 3 || !words.getFirst().toUpperCase(Locale.ROOT).equals("ADD")) {
            return false;
        }
        boolean mayBePort = words.getLast().matches("\\w*");
        return words.subList(words.size() - (mayBePort ? 2 : 1), words.size()).stream()
                .anyMatch(word -> Destination.literal(word).isEmpty());
    }
}

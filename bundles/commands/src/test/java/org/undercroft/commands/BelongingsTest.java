package org.undercroft.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.undercroft.api.pool.Pool;
import org.undercroft.pool.BundlePools;

class BelongingsTest {
    private final BundlePools pools = new BundlePools("commands", false);
    private final List<String> closed = new ArrayList<>();

    private AutoCloseable resource(String name) {
        return () -> closed.add(name);
    }

    @Test
    void aPoolIsMadeOnlyWhenNeededAndEndsWithTheCommand() throws IOException {
        List<Pool> made = new ArrayList<>();
        Belongings belongings = new Belongings(() -> {
            made.add(pools.create("tool"));
            return Optional.of(made.getLast());
        });
        assertThat(made).isEmpty();
        belongings.add(resource("first"));
        belongings.add(resource("second"));
        belongings.close();

        assertThat(closed).containsExactly("second", "first");
        assertThat(made).hasSize(1);
        assertThatThrownBy(() -> made.getFirst().allocate(1)).hasMessage("pool 'tool' is closed");
    }

    @Test
    void filesOutliveThePoolBundle() throws IOException {
        Belongings belongings = new Belongings(() -> Optional.of(pools.create("tool")));
        belongings.add(resource("first"));
        belongings.add(resource("second"));
        pools.close();
        belongings.add(resource("third"));
        assertThat(closed).isEmpty();

        belongings.close();
        assertThat(closed).containsExactly("third", "second", "first");
    }

    @Test
    void aFailureIsReportedAfterTheRestAreClosed() {
        Belongings belongings = new Belongings(() -> Optional.of(pools.create("tool")));
        belongings.add(resource("first"));
        belongings.add(() -> {
            throw new AccessDeniedException("out");
        });
        assertThatThrownBy(belongings::close).isInstanceOf(IOException.class).hasMessage("out: permission denied");
        assertThat(closed).containsExactly("first");
    }
}

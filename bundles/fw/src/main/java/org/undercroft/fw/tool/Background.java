package org.undercroft.fw.tool;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.fw.file.InheritedDescriptors;
import org.undercroft.fw.os.Fds;
import org.undercroft.fw.os.Role;
import org.undercroft.fw.os.Spawn;

/** Both sides of {@code -d}. The second process does all the work, and tells the first once it has started. */
final class Background {
    private Background() {}

    /** Returns the status for the first process to exit with. */
    static int start(Invocation call) throws IOException {
        List<String> words = new ArrayList<>();
        for (Option option : new LinkedHashSet<>(call.options())) {
            if (option.label().isPresent()) {
                call.values(option).forEach(value -> words.addAll(List.of(option.toString(), value)));
            } else {
                words.add(option.toString());
            }
        }
        words.add("--");
        words.addAll(call.operands());

        Fds.Pipe news = Fds.pipe();
        int pid = Role.DAEMON
                .spawn(words, news.writing())
                .give(news.writing(), news.writing())
                .start();
        Fds.close(news.writing());
        return Fds.read(news.reading(), 1).length > 0 ? 0 : Math.max(1, Spawn.await(pid));
    }

    /** Lets the first process go, along with the streams that nothing needs, so that no caller waits for their end. */
    static void announce(InheritedDescriptors inherited, boolean logsToStandardError) throws IOException {
        int channel = Role.DAEMON.channel().orElseThrow();
        inherited.silenceUnclaimed(0, 1);
        if (!logsToStandardError) {
            inherited.silenceUnclaimed(2);
        }
        Fds.write(channel, new byte[1]);
        Fds.close(channel);
    }
}

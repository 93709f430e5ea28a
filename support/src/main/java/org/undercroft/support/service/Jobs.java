package org.undercroft.support.service;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.undercroft.api.tripe.AdminFailure;

/** A service's commands, with {@code help}. */
public final class Jobs {
    /** Does one job. */
    public interface Handler {
        void run(List<String> arguments, Consumer<List<String>> info) throws IOException, InterruptedException;
    }

    private record Job(String usage, int fewest, int most, Handler handler) {}

    private final SortedMap<String, Job> jobs = new TreeMap<>();

    public Jobs() {
        add("help", 0, 0, (_, info) -> jobs.values().forEach(job -> info.accept(Ini.words(job.usage))));
    }

    /** {@code usage} starts with the command's name. It takes from {@code fewest} to {@code most} arguments. */
    public Jobs add(String usage, int fewest, int most, Handler handler) {
        jobs.put(Ini.words(usage).getFirst(), new Job(usage, fewest, most, handler));
        return this;
    }

    public void run(List<String> words, Consumer<List<String>> info) throws IOException, InterruptedException {
        String name = words.getFirst();
        Job job = jobs.get(name.toLowerCase(Locale.ROOT));
        if (job == null) {
            throw new AdminFailure("there is no command '" + name + "'; see help", "unknown-svc-command", name);
        }
        List<String> arguments = words.subList(1, words.size());
        if (arguments.size() < job.fewest || arguments.size() > job.most) {
            throw new AdminFailure("usage: " + job.usage, "bad-svc-syntax", name, job.usage);
        }
        job.handler.run(arguments, info);
    }
}

package org.undercroft.launcher.framework;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.undercroft.host.Shell;
import org.undercroft.support.SettingsFiles;

/**
 * The features that a node runs: all but those named in a file, one a line. Recording the absent ones lets a later
 * release split a feature without losing half of it. Thread-safe.
 */
public final class Selection {
    private static final String SHELL = "shell";

    private final Installation installation;
    private final Container container;
    private final Path file;
    private Set<String> absent = Set.of();

    public Selection(Installation installation, Container container, Path file) {
        this.installation = installation;
        this.container = container;
        this.file = file;
    }

    public synchronized void start() throws IOException {
        Set<String> named = new TreeSet<>();
        List<String> lines = SettingsFiles.read(file);
        for (int i = 0; i < lines.size(); i++) {
            String name = lines.get(i).strip();
            if (!name.isEmpty() && !name.startsWith("#")) {
                try {
                    named.add(removable(name));
                } catch (IOException e) {
                    throw new IOException("%s:%d: %s".formatted(file, i + 1, e.getMessage()), e);
                }
            }
        }
        apply(named);
    }

    /** Starts what a new session needs, so that stopping the shell's own bundles does not lock everyone out. */
    public void reviveShell() throws IOException {
        container.revive(installation.jars(List.of(installation.feature(SHELL))));
        if (container.find(Shell.class).isEmpty()) {
            container.revive(installation.jars(installation.withNeeds(List.of(SHELL))));
        }
    }

    /** Whether it runs, which it cannot if a feature that it needs is absent. */
    public synchronized boolean has(Feature feature) {
        return installation.features().stream()
                        .filter(other -> feature.needs().contains(other.name()))
                        .allMatch(this::has)
                && !absent.contains(feature.name());
    }

    public synchronized void install(List<String> names) throws IOException {
        Set<String> changed = new TreeSet<>(absent);
        installation.withNeeds(names).forEach(feature -> changed.remove(feature.name()));
        change(changed);
    }

    public synchronized void uninstall(List<String> names) throws IOException {
        Set<String> changed = new TreeSet<>(absent);
        for (String name : names) {
            changed.add(removable(name));
            List<String> dependants = installation.features().stream()
                    .filter(other -> other.needs().contains(name) && has(other) && !names.contains(other.name()))
                    .map(Feature::name)
                    .toList();
            if (!dependants.isEmpty()) {
                throw new IOException("feature '%s' is needed by %s; uninstall those with it"
                        .formatted(name, String.join(", ", dependants)));
            }
        }
        change(changed);
    }

    private String removable(String name) throws IOException {
        if (installation.withNeeds(List.of(SHELL)).contains(installation.feature(name))) {
            throw new IOException("a node cannot run without feature '%s'".formatted(name));
        }
        return name;
    }

    private void change(Set<String> changed) throws IOException {
        Set<String> before = absent;
        if (changed.equals(before)) {
            return;
        }
        try {
            apply(changed);
            SettingsFiles.write(file, absent);
        } catch (IOException e) {
            apply(before);
            throw e;
        }
    }

    private void apply(Set<String> changed) throws IOException {
        absent = changed;
        List<String> present = installation.features().stream()
                .filter(this::has)
                .map(Feature::name)
                .toList();
        container.startOnly(installation.jars(installation.withNeeds(present)));
    }
}

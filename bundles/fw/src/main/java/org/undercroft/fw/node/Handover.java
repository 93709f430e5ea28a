package org.undercroft.fw.node;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** What one activation of the bundle leaves for the next: the batches in force, that of {@code fw.conf} first. */
final class Handover {
    /** After this long, the bundle was not being replaced but was stopped. */
    private static final Duration SHELF_LIFE = Duration.ofMinutes(1);

    private final Path file;

    Handover(Path file) {
        this.file = file;
    }

    void leave(List<Batch> batches) throws IOException {
        Properties saved = new Properties();
        for (int i = 0; i < batches.size(); i++) {
            Batch batch = batches.get(i);
            String prefix = i + ".";
            saved.setProperty(prefix + "text", batch.text());
            batch.files().forEach((name, text) -> saved.setProperty(prefix + "file." + name, text));
            batch.ended().forEach(position -> saved.setProperty(prefix + "ended." + position, ""));
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            saved.store(out, null);
        }
    }

    /** Empty if nothing was left lately. */
    List<Batch> take() throws IOException {
        if (Files.notExists(file)) {
            return List.of();
        }
        Properties saved = new Properties();
        if (Files.getLastModifiedTime(file).toInstant().plus(SHELF_LIFE).isAfter(Instant.now())) {
            try (InputStream in = Files.newInputStream(file)) {
                saved.load(in);
            }
        }
        List<Batch> batches = new ArrayList<>();
        while (saved.containsKey(batches.size() + ".text")) {
            batches.add(new Batch(saved.getProperty(batches.size() + ".text")));
        }
        for (String key : saved.stringPropertyNames()) {
            String[] parts = key.split("\\.", 3);
            Batch batch = batches.get(Integer.parseInt(parts[0]));
            if (parts[1].equals("file")) {
                batch.files().put(parts[2], saved.getProperty(key));
            } else if (parts[1].equals("ended")) {
                batch.ended().add(Integer.valueOf(parts[2]));
            }
        }
        return batches;
    }
}

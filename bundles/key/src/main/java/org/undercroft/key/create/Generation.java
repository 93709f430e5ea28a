package org.undercroft.key.create;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.support.Printable;

/** One run of a generator, with its progress shown on a terminal. */
final class Generation implements KeyGenerator.Request {
    private static final String SPINNER = "|/-\\";
    private static final long REDRAW_NANOS = Duration.ofMillis(100).toNanos();

    private final Invocation call;
    private final Map<Setting, String> settings;
    private final @Nullable Key parameters;
    private final SecureRandom random;
    private final boolean quiet;
    private final Map<String, String> attributes;
    private final Thread caller = Thread.currentThread();
    private long lastDrawn = System.nanoTime();
    private int frames;

    /** The generator adds to {@code attributes}. */
    Generation(
            Invocation call,
            Map<Setting, String> settings,
            @Nullable Key parameters,
            SecureRandom random,
            boolean quiet,
            Map<String, String> attributes) {
        this.call = call;
        this.settings = settings;
        this.parameters = parameters;
        this.random = random;
        this.quiet = quiet;
        this.attributes = attributes;
    }

    KeyData run(KeyGenerator generator) {
        try {
            return generator.generate(this);
        } finally {
            erase();
        }
    }

    @Override
    public Optional<String> setting(Setting setting) {
        return Optional.ofNullable(settings.get(setting));
    }

    @Override
    public Optional<Key> parameters() {
        return Optional.ofNullable(parameters);
    }

    @Override
    public SecureRandom random() {
        return random;
    }

    @Override
    public boolean seeded() {
        return random instanceof Randomness.SeededRandom;
    }

    @Override
    public boolean quiet() {
        return quiet;
    }

    @Override
    public synchronized void progress(String stage) {
        if (caller.isInterrupted()) {
            throw new UncheckedIOException(new InterruptedIOException("interrupted; no key was added"));
        }
        if (!quiet && call.errIsTerminal() && System.nanoTime() - lastDrawn > REDRAW_NANOS) {
            lastDrawn = System.nanoTime();
            draw("Searching for " + Printable.of(stage) + " " + SPINNER.charAt(frames++ % SPINNER.length()));
        }
    }

    @Override
    public synchronized void warn(String message) {
        erase();

        call.warn(message);
    }

    @Override
    public void attribute(String name, String value) {
        attributes.put(name, value);
    }

    private synchronized void erase() {
        if (frames > 0) {
            frames = 0;
            draw("");
        }
    }

    private void draw(String line) {
        try {
            call.err().write(("\r\033[K" + line).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

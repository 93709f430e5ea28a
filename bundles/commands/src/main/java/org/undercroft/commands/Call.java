package org.undercroft.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.command.Signal;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.pool.Pools;
import org.undercroft.host.Caller;
import org.undercroft.support.Printable;

/** What a running command is given. Closing it releases what the command opened. */
final class Call implements Invocation, AutoCloseable {
    private final Arguments arguments;
    private final Caller caller;
    private final @Nullable Consumer<List<? extends Map<String, ?>>> capture;
    private final OutputStream out;
    private final Belongings owned;
    private @Nullable Passphrases passphrases;
    private volatile @Nullable Consumer<Signal> signalHandler;

    Call(
            Arguments arguments,
            Caller caller,
            @Nullable Consumer<List<? extends Map<String, ?>>> capture,
            @Nullable Pools pools) {
        this.owned = new Belongings(() -> Optional.ofNullable(pools)
                .map(service -> service.create(arguments.syntax().fullName())));
        this.arguments = arguments;
        this.caller = caller;
        this.capture = capture;
        this.out = new BufferedOutputStream(caller.streams().out(), 8192) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    Syntax syntax() {
        return arguments.syntax();
    }

    Optional<Consumer<Signal>> signalHandler() {
        return Optional.ofNullable(signalHandler);
    }

    @Override
    public List<Option> options() {
        return arguments.given().stream().map(Getopt.Given::option).toList();
    }

    @Override
    public List<String> values(Option option) {
        return arguments.given().stream()
                .filter(given -> given.option().equals(option))
                .map(Getopt.Given::value)
                .toList();
    }

    @Override
    public OptionalInt number(Option option, int least, int most) {
        Optional<String> text = value(option);
        if (text.isEmpty()) {
            return OptionalInt.empty();
        }
        long number = text.get().matches("-?[0-9]{1,18}") ? Long.parseLong(text.get()) : Long.MIN_VALUE;
        if (number < least || number > most) {
            throw new UsageException(
                    "%s needs a whole number from %d to %d, not '%s'".formatted(option, least, most, text.get()));
        }
        return OptionalInt.of((int) number);
    }

    @Override
    public List<String> operands() {
        return List.copyOf(arguments.operands());
    }

    @Override
    public InputStream in() {
        return new FilterInputStream(caller.streams().in()) {
            @Override
            public void close() {}
        };
    }

    @Override
    public OutputStream out() {
        return out;
    }

    @Override
    public OutputStream err() {
        return caller.streams().err();
    }

    @Override
    public void println(String line) throws IOException {
        out.write((line + "\n").getBytes(UTF_8));
        if (outIsTerminal()) {
            out.flush();
        }
    }

    @Override
    public void warn(String message) {
        caller.complain(syntax().toolName() + ": " + Printable.of(message));
    }

    @Override
    public boolean errIsTerminal() {
        return caller.streams().errIsTerminal();
    }

    @Override
    public boolean inIsTerminal() {
        return caller.streams().inIsTerminal();
    }

    @Override
    public boolean outIsTerminal() {
        return caller.streams().outIsTerminal();
    }

    @Override
    public Path resolve(String name) {
        return caller.resolve(name);
    }

    @Override
    public Optional<String> environment(String name) {
        return Optional.ofNullable(caller.environment().get(name));
    }

    @Override
    public synchronized Passphrases passphrases() {
        if (passphrases == null) {
            passphrases = own(new PassphraseSource(this, caller.terminal()));
        }
        return passphrases;
    }

    @Override
    public void list(List<? extends Map<String, ?>> rows) throws IOException {
        list(rows, () -> out.write(Table.of(rows).getBytes(UTF_8)));
    }

    @Override
    public void list(List<? extends Map<String, ?>> rows, Text text) throws IOException {
        if (has(Syntax.JSON)) {
            println(Json.of(rows));
        } else if (capture != null) {
            capture.accept(rows);
        } else {
            text.print();
        }
    }

    @Override
    public <T extends AutoCloseable> T own(T resource) {
        owned.add(resource);
        return resource;
    }

    @Override
    public void onSignal(Consumer<Signal> handler) {
        signalHandler = handler;
    }

    @Override
    public void close() throws IOException {
        owned.close();
    }
}

package org.undercroft.fw.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.fw.config.Language;
import org.undercroft.fw.config.Parser;
import org.undercroft.fw.config.Statement;
import org.undercroft.fw.run.Forwarding;
import org.undercroft.fw.run.Site;
import org.undercroft.support.Problems;

/** A node's forwards: those in {@code etc/fw.conf}, and those added since. Not thread-safe. */
final class Configuration {
    /** A batch with the statements that it gave, and the parser that holds its global options. */
    private record Read(Batch batch, Parser parser, List<Statement> statements) {
        List<Statement> wanted() {
            return IntStream.range(0, statements.size())
                    .filter(i -> !batch.ended().contains(i))
                    .mapToObj(statements::get)
                    .toList();
        }
    }

    private final Supplier<Language> language;
    private final Site site;
    private final Forwarding forwarding;
    private final Path file;
    private final List<Read> added = new ArrayList<>();
    private Read main;
    private volatile Optional<String> problem = Optional.empty();

    Configuration(Supplier<Language> language, Site site, Forwarding forwarding) {
        this.language = language;
        this.site = site;
        this.forwarding = forwarding;
        this.file = site.resolve("fw.conf");
        this.main = new Read(new Batch(""), new Parser(language.get(), site, Parser.Loader.DISK), List.of());
    }

    /** Why {@code fw.conf} is not in force, if it is not. Any thread may ask. */
    Optional<String> problem() {
        return problem;
    }

    /** Starts {@code fw.conf}, and whatever a predecessor had added. Failures are logged. */
    void start(List<Batch> inherited) {
        Optional<Batch> before = inherited.stream().findFirst();
        try {
            Read now = readFile(new Batch(""));
            before.filter(old -> old.files().equals(now.batch().files()))
                    .ifPresent(old -> now.batch().ended().addAll(old.ended()));
            main = new Read(new Batch(""), now.parser(), List.of());
            startFile(now);
        } catch (IOException | CroftException e) {
            problem = Optional.of(Problems.describe(e));
            fallBack(before.filter(old -> !old.files().isEmpty()), Problems.describe(e));
        }
        for (Batch batch : inherited.stream().skip(1).toList()) {
            try {
                add(batch);
            } catch (CroftException e) {
                site.warn("lost what fw:add had started: " + Problems.describe(e));
            }
        }
    }

    void add(Batch batch) {
        Read read = readAdded(batch, main);
        if (read.statements().isEmpty()) {
            throw new CroftException("nothing to forward; give a statement such as 'from 8080 to 127.0.0.1:80'");
        }
        forwarding.add(read.wanted(), Forwarding.Interlude.NONE);
        added.add(read);
        noteEndings();
    }

    /** The added forwards are read again too, because the file's global options apply to them. */
    void reload() throws IOException {
        noteEndings();
        Read newMain = readFile(new Batch(""));
        List<Read> newAdded =
                added.stream().map(old -> readAdded(old.batch(), newMain)).toList();
        forwarding.replace(Stream.concat(Stream.of(newMain), newAdded.stream())
                .flatMap(read -> read.wanted().stream())
                .toList());
        main = newMain;
        added.clear();
        added.addAll(newAdded);
        problem = Optional.empty();
    }

    /** What a successor needs for {@link #start}. */
    List<Batch> batches() {
        noteEndings();
        return all().map(Read::batch).toList();
    }

    private void fallBack(Optional<Batch> before, String reason) {
        try {
            if (before.isPresent()) {
                startFile(readFile(before.get()));
                site.warn(reason + "; the old configuration stays in force");
                return;
            }
        } catch (IOException | CroftException _) {
            // The file as it is now is the one to mend, so its fault is the one to report.
        }
        site.log().error(reason + "; none of the file's forwards was started");
    }

    private void startFile(Read read) {
        forwarding.add(read.wanted(), Forwarding.Interlude.NONE);
        forwarding.markDone(read.statements());
        main = read;
    }

    private Read readFile(Batch batch) throws IOException {
        Parser parser = new Parser(language.get(), site, batch::load);
        if (!batch.files().isEmpty() || !Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            parser.read(file);
        }
        return new Read(batch, parser, parser.statements());
    }

    private Read readAdded(Batch batch, Read globals) {
        Parser parser = globals.parser().sequel(language.get(), batch::load).read("statement", batch.text());
        return new Read(batch, parser, parser.statements());
    }

    private void noteEndings() {
        Set<Statement> listening = Collections.newSetFromMap(new IdentityHashMap<>());
        forwarding.ports().forEach(port -> listening.add(port.statement()));
        all().forEach(read -> IntStream.range(0, read.statements().size())
                .filter(i -> !listening.contains(read.statements().get(i)))
                .forEach(read.batch().ended()::add));
        added.removeIf(read -> read.wanted().isEmpty());
    }

    private Stream<Read> all() {
        return Stream.concat(Stream.of(main), added.stream());
    }
}

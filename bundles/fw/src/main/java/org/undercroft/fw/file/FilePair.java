package org.undercroft.fw.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Surroundings;
import org.undercroft.api.forward.Target;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.fw.os.Fds;

/** An input and an output, opened together when they are needed. */
final class FilePair implements Source.Transient, Target {
    private static final Path NULL = Path.of("/dev/null");

    private final FileSpec input;
    private final FileSpec output;
    private final OutputFile options;
    private final Surroundings surroundings;
    private final InheritedDescriptors inherited;

    FilePair(
            FileSpec input,
            FileSpec output,
            OutputFile options,
            Surroundings surroundings,
            InheritedDescriptors inherited) {
        this.input = input;
        this.output = output;
        this.options = options;
        this.surroundings = surroundings;
        this.inherited = inherited;
        if (output instanceof FileSpec.Named && !options.create() && options.existing() == OutputFile.Existing.REFUSE) {
            throw new CroftException("'open no' refuses a file that exists, so it needs 'create yes'");
        }
        claim(input, Fds.O_RDONLY);
        claim(output, Fds.O_WRONLY);
    }

    @Override
    public String name() {
        return "file:" + input.text() + "," + output.text();
    }

    @Override
    public Descriptors open() throws IOException {
        refuseToEmptyTheInput();
        Descriptors descriptors = openBoth();
        for (FileSpec spec : List.of(input, output)) {
            if (spec instanceof FileSpec.Inherited(int number)) {
                inherited.release(number);
            }
        }
        return descriptors;
    }

    @Override
    public void connect(Connection client, Consumer<Connection> connected, Consumer<String> failed) {
        client.dial().open(this::openBoth, connected, failure -> failed.accept(failure.reason()));
    }

    private void claim(FileSpec spec, int access) {
        if (spec instanceof FileSpec.Inherited(int number)) {
            if (!surroundings.ownsProcess()) {
                throw new CroftException(
                        "'fd', 'stdin' and 'stdout' mean nothing in a node; name a file, or run 'croft fw' from a Unix shell");
            }
            inherited.claim(number, access);
        }
    }

    private void refuseToEmptyTheInput() throws IOException {
        if (input.equals(output) && input instanceof FileSpec.Named(String name)) {
            Path file = surroundings.resolve(name);
            if (options.existing() == OutputFile.Existing.TRUNCATE
                    && Files.isRegularFile(file)
                    && Files.size(file) > 0) {
                throw new IOException(
                        "%s would be emptied before it was read, as it is the output too; write: file %s, null"
                                .formatted(name, name));
            }
        }
    }

    /** The input comes first so that its absence costs the output nothing, unless opening the output creates it. */
    private Descriptors openBoth() throws IOException {
        boolean outputFirst = input.equals(output) && options.create();
        int first = outputFirst ? open(output, Fds.O_WRONLY) : open(input, Fds.O_RDONLY);
        try {
            return outputFirst
                    ? new Descriptors(open(input, Fds.O_RDONLY), first)
                    : new Descriptors(first, open(output, Fds.O_WRONLY));
        } catch (IOException e) {
            Fds.close(first);
            throw e;
        }
    }

    private int open(FileSpec spec, int access) throws IOException {
        try {
            return switch (spec) {
                case FileSpec.Inherited(int number) -> InheritedDescriptors.copy(number, access);
                case FileSpec.Nothing _ -> Fds.open(NULL, access, 0);
                case FileSpec.Named(String name) -> open(surroundings.resolve(name), access);
            };
        } catch (SystemCallException e) {
            throw new IOException(spec.text() + ": " + Fds.reason(e), e);
        }
    }

    private int open(Path file, int access) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        return access == Fds.O_WRONLY ? options.open(file) : Fds.open(file, access | Fds.O_NONBLOCK, 0);
    }
}

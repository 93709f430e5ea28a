package org.undercroft.fw.config;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.support.Addresses;
import org.undercroft.support.TextFiles;

/** Reads one or more texts as a single configuration. Every fault is a {@link CroftException} that gives its place. */
public final class Parser {
    private static final int LARGEST_FILE = 1 << 20;

    private final List<Statement> statements = new ArrayList<>();
    private SourceOptions defaults;

    /** A global option that comes after a forward, and so far before none. */
    private @Nullable Place idleOption;

    public Parser(SourceOptions defaults) {
        this.defaults = defaults;
    }

    public Parser read(Path file) throws IOException {
        return read(file.toString(), TextFiles.read(file, LARGEST_FILE));
    }

    public Parser read(String name, InputStream in) throws IOException {
        return read(name, TextFiles.read(in, name, LARGEST_FILE));
    }

    public Parser read(String name, String text) {
        Lexer in = new Lexer(name, text);
        while (!in.atEnd()) {
            Place place = in.peek().place();
            if (in.skip("fw", "forward", "from")) {
                statements.add(forward(in, place));
                idleOption = null;
            } else if (in.skip("include")) {
                throw place.error("'include' is not supported; name each file with -f");
            } else {
                defaults = new OptionParser(in, OptionParser.Scope.GLOBAL, defaults).option();
                idleOption = statements.isEmpty() ? null : place;
            }
            in.skip(';');
        }
        return this;
    }

    /** The forwards in all that was read. */
    public List<Statement> statements() {
        if (idleOption != null) {
            throw idleOption.error("a global option affects only the forwards after it; move this one up");
        }
        return List.copyOf(statements);
    }

    /** The defaults, as the global options have left them. */
    public SourceOptions defaults() {
        return defaults;
    }

    private Statement forward(Lexer in, Place place) {
        endpointType(in);
        in.skip("port");
        int port = port(in, "a port to listen on");
        if (in.at('.') || in.at(':')) {
            throw in.peek()
                    .place()
                    .error("a source is a port alone; choose its address with: from PORT { addr ADDRESS }");
        }
        SourceOptions options = new OptionParser(in, OptionParser.Scope.SOURCE, defaults).optionalBlock();
        in.skip("to", "->");
        InetSocketAddress target = target(in);
        new OptionParser(in, OptionParser.Scope.TARGET, options).optionalBlock();
        return new Statement(place, new InetSocketAddress(options.address(), port), options.limit(), target);
    }

    private static InetSocketAddress target(Lexer in) {
        endpointType(in);
        Host host = Host.read(in, "a target such as 127.0.0.1:80");
        in.skip(':');
        return host.withPort(port(in, "the target's port"));
    }

    /** Reads {@code [socket[.]] [[:]inet[:]]}, and refuses the other types. */
    private static void endpointType(Lexer in) {
        refuse(in, "file", "exec");
        if (in.skip("socket")) {
            in.skip('.');
        }
        boolean typeMustFollow = in.skip(':');
        refuse(in, "unix");
        if (in.skip("inet")) {
            in.skip(':');
        } else if (typeMustFollow) {
            throw in.expected("the address type 'inet'");
        }
    }

    private static void refuse(Lexer in, String... types) {
        Token type = in.peek();
        if (in.skip(types)) {
            throw type.place().error(type.quoted() + " sources and targets are not supported; only TCP ones are");
        }
    }

    private static int port(Lexer in, String what) {
        Token word = in.word(what);
        int port = Addresses.port(word.text()).orElse(0);
        if (port == 0) {
            throw word.place()
                    .error("expected %s (1 to 65535, or a name in /etc/services), found %s"
                            .formatted(what, word.quoted()));
        }
        return port;
    }
}

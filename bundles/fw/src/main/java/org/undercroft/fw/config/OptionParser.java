package org.undercroft.fw.config;

import java.util.List;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.api.net.Listener;

/** Reads options, which may be qualified in full, in part, or by enclosing blocks. */
final class OptionParser {
    enum Scope {
        GLOBAL,
        SOURCE,
        TARGET
    }

    private static final List<String> ADDRESS = List.of("socket", "inet", "source", "addr");
    private static final List<String> LIMIT = List.of("socket", "conn");
    private static final int MOST_QUALIFIERS = 8;

    private final Lexer in;
    private final Scope scope;
    private SourceOptions options;

    OptionParser(Lexer in, Scope scope, SourceOptions inherited) {
        this.in = in;
        this.scope = scope;
        this.options = inherited;
    }

    /** Reads one option, or one qualified block of them. */
    SourceOptions option() {
        qualified(List.of());
        return options;
    }

    /** Reads options in braces, if any come next. */
    SourceOptions optionalBlock() {
        if (in.skip('{')) {
            block(List.of());
        }
        return options;
    }

    private void block(List<String> qualifiers) {
        while (!in.skip('}')) {
            if (!in.atWord()) {
                throw in.expected("an option or '}'");
            }
            qualified(qualifiers);
            in.skip(';');
        }
    }

    private void qualified(List<String> qualifiers) {
        Token word = in.word(scope == Scope.GLOBAL && qualifiers.isEmpty() ? "'from' or an option" : "an option");
        List<String> name =
                Stream.concat(qualifiers.stream(), Stream.of(word.text())).toList();
        if (name.size() > MOST_QUALIFIERS) {
            throw word.place().error("an option's name has at most " + MOST_QUALIFIERS + " parts");
        }
        if (in.skip('.')) {
            qualified(name);
        } else if (in.skip('{')) {
            if (in.at('}') && !within(name, ADDRESS)) {
                throw unsupported(name, word.place());
            }
            block(name);
        } else {
            value(name, word.place());
        }
    }

    private void value(List<String> name, Place place) {
        if (scope != Scope.TARGET && abbreviates(name, LIMIT)) {
            in.skip('=');
            options = new SourceOptions(options.address(), limit());
        } else if (scope != Scope.TARGET && abbreviates(name, ADDRESS)) {
            if (scope == Scope.GLOBAL && !name.contains("source")) {
                throw place.error("a global 'addr' could mean either end; write 'source.addr'");
            }
            in.skip('=');
            Host host = Host.read(in, "an address or 'any'");
            options =
                    new SourceOptions(host.text().equals("any") ? SourceOptions.ANY : host.resolve(), options.limit());
        } else {
            throw unsupported(name, place);
        }
    }

    private int limit() {
        if (in.skip("unlimited", "infinite")) {
            return Listener.UNLIMITED;
        }
        Place place = in.peek().place();
        if (in.skip("one-shot")) {
            throw place.error("'one-shot' is not supported; give a number or 'unlimited'");
        }
        if (!in.peek().text().matches("[1-9][0-9]{0,8}")) {
            throw in.expected("a number of connections from 1 to 999999999, or 'unlimited'");
        }
        return Integer.parseInt(in.word("a number").text());
    }

    private CroftException unsupported(List<String> name, Place place) {
        String remedy = switch (scope) {
            case GLOBAL -> "a statement starts with 'from', 'socket.conn' or 'socket.inet.source.addr'";
            case SOURCE -> "a source takes 'addr' and 'conn'";
            case TARGET -> "a target takes no options";
        };
        return place.error("'%.60s' is not a supported option; %s".formatted(String.join(".", name), remedy));
    }

    /** Whether {@code name} is {@code full} with any of its qualifiers left out. */
    private static boolean abbreviates(List<String> name, List<String> full) {
        return name.getLast().equals(full.getLast()) && within(name, full);
    }

    private static boolean within(List<String> name, List<String> full) {
        return full.stream().filter(name::contains).toList().equals(name);
    }
}

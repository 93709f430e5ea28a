package org.undercroft.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.felix.gogo.runtime.Reflective;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.threadio.ThreadIO;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.undercroft.host.Caller;
import org.undercroft.support.Problems;

/** Calls what Gogo's runtime provides: commands registered in Gogo's own way, and the methods of Java objects. */
final class GogoCommands {
    private static final String OUR_PREFIX = "org.undercroft.";

    private final BundleContext context;
    private final CommandProcessor processor;
    private final ThreadIO threadIo;

    GogoCommands(BundleContext context, CommandProcessor processor, ThreadIO threadIo) {
        this.context = context;
        this.processor = processor;
        this.threadIo = threadIo;
    }

    boolean has(String name) {
        try (CommandSession session = processor.createSession(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream())) {
            return session.get(scoped(name)) instanceof Function;
        }
    }

    @Nullable
    Object run(String name, List<Object> arguments, Scope scope) {
        Optional<BundleCommand> known = BundleCommand.named(name);
        List<Object> given =
                known.map(command -> withBundles(command, arguments, scope)).orElse(arguments);
        Object result = inSession(
                scope,
                name,
                session -> ((Function) session.get(scoped(name))).execute(session, new ArrayList<>(given)));
        if (result == null || result.equals("")) {
            return null;
        }
        if (known.filter(BundleCommand::answersOnlyOnFailure).isPresent()) {
            throw scope.fail(name + ": " + Values.text(result).strip());
        }
        if (scope.wantsValue()) {
            return result;
        }
        scope.println(Values.text(result).stripTrailing());
        return null;
    }

    Object invoke(Object receiver, String method, List<Object> arguments, Scope scope) {
        return Values.orEmpty(
                inSession(scope, method, session -> Reflective.invoke(session, receiver, method, arguments)));
    }

    List<String> bundleNames() {
        return Arrays.stream(context.getBundles())
                .map(Bundle::getSymbolicName)
                .filter(Objects::nonNull)
                .sorted()
                .toList();
    }

    private List<Object> withBundles(BundleCommand command, List<Object> arguments, Scope scope) {
        if (arguments.isEmpty() && command != BundleCommand.LB && command != BundleCommand.HEADERS) {
            throw scope.misuse("usage: " + command.topic().usage());
        }
        List<Object> converted = new ArrayList<>();
        for (String word : Values.words(arguments)) {
            boolean namesBundle = command != BundleCommand.LB
                    && !word.startsWith("-")
                    && (command != BundleCommand.UPDATE || converted.isEmpty());
            if (!namesBundle) {
                converted.add(word);
                continue;
            }
            Bundle bundle = bundle(word, scope);
            if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID && command != BundleCommand.HEADERS) {
                throw scope.fail("%s does not apply to the framework itself; to stop the node, use: shutdown"
                        .formatted(command.word()));
            }
            converted.add(command == BundleCommand.START ? String.valueOf(bundle.getBundleId()) : bundle);
        }
        return converted;
    }

    private Bundle bundle(String word, Scope scope) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> word.equals(String.valueOf(bundle.getBundleId()))
                        || word.equals(bundle.getSymbolicName())
                        || (OUR_PREFIX + word).equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow(() -> scope.fail("there is no bundle '%s'; see: lb -s".formatted(word)));
    }

    private static String scoped(String name) {
        return name.contains(":") ? name : "*:" + name;
    }

    private interface Work {
        @Nullable
        Object in(CommandSession session) throws Exception;
    }

    private @Nullable Object inSession(Scope scope, String name, Work work) {
        Caller.Streams streams = scope.streams();
        threadIo.setStreams(
                streams.in(), new PrintStream(streams.out(), true, UTF_8), new PrintStream(streams.err(), true, UTF_8));
        try (CommandSession session = processor.createSession(streams.in(), streams.out(), streams.err())) {
            session.currentDir(scope.state().directory());
            return work.in(session);
        } catch (Exception e) {
            String problem = Problems.describe(e);
            throw problem.startsWith("Cannot coerce")
                    ? scope.misuse(name + ": there is no such field or method, or it does not take these arguments")
                    : scope.fail(name + ": " + problem);
        } finally {
            threadIo.close();
        }
    }
}

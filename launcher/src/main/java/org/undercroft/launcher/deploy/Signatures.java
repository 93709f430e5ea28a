package org.undercroft.launcher.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Caller;
import org.undercroft.host.Commands;
import org.undercroft.host.Signals;
import org.undercroft.launcher.framework.Container;
import org.undercroft.launcher.framework.Installation;

/**
 * Checks signatures with the built-in catsign. That runs in a framework of its own, started when first needed, so that
 * neither a deployed jar nor an absent feature has any say in the result.
 */
final class Signatures implements AutoCloseable {
    private final Installation installation;
    private final Path storage;
    private @Nullable Container container;

    Signatures(Installation installation, Path storage) {
        this.installation = installation;
        this.storage = storage;
    }

    /** Fails unless an unexpired key in {@code keyring} signed exactly the bytes of {@code jar}. */
    synchronized void verify(Path jar, Path signature, Path keyring) throws IOException {
        catsign(keyring, "verify", signature.toString(), jar.toString());
        // A signature on text also fits other bytes, with more or fewer blanks and carriage returns.
        if (!catsign(keyring, "info", signature.toString()).contains("INFO flags binary detached")) {
            throw new Untrusted("it is signed as text; sign it with: catsign sign -b -d");
        }
    }

    /** Returns the status lines. A warning, such as of an expired key, counts as failure. */
    private List<String> catsign(Path keyring, String... arguments) throws IOException {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        Caller.Streams streams = new Caller.Streams(InputStream.nullInputStream(), said, said, false, false);
        Caller caller = new Caller(streams, storage, storage, Map.of(), _ -> Optional.empty(), new Signals());
        List<String> words = new ArrayList<>(List.of("catsign", "-k", keyring.toString()));
        words.addAll(List.of(arguments));
        int status = commands().run(words, caller);
        List<String> lines = said.toString(UTF_8).lines().toList();
        Optional<String> complaint = lines.stream()
                .filter(line -> line.startsWith("FAIL ") || line.startsWith("WARN "))
                .findFirst();
        if (status != 0 || complaint.isPresent()) {
            throw new Untrusted("its signature is not accepted: "
                    + complaint.map(line -> line.substring("FAIL ".length())).orElse(String.join(" ", lines)));
        }
        return lines;
    }

    private Commands commands() throws IOException {
        List<Path> jars = installation.jars(installation.withNeedsAndUses(List.of("catsign")));
        if (container == null) {
            container = Container.areOnClassPath(jars) ? Container.startOnClassPath(storage) : Container.start(storage);
        }
        container.startOnly(jars);
        return container.service(Commands.class);
    }

    @Override
    public synchronized void close() {
        if (container != null) {
            container.close();
        }
    }
}

package org.undercroft.key.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyInterchange;
import org.undercroft.key.shared.Toolbox;
import org.undercroft.support.PrivateFiles;
import org.undercroft.support.Problems;

/** {@code key export}. */
public final class ExportCommand {
    private static final Option PUBLIC =
            Option.flag("--public", "Write the public half, as SubjectPublicKeyInfo (the default)");
    private static final Option PRIVATE = Option.flag("--private", "Write the private key, as unencrypted PKCS#8");
    private static final Option OUTPUT = Option.valued("-o --output", "FILE", "Write to this new file, of mode 0600");

    private final Toolbox tools;

    public ExportCommand(Toolbox tools) {
        this.tools = tools;
    }

    public Command command() {
        return Command.named("export", "Write a key as PEM, for other programs")
                .example("key export alice")
                .example("key export --private -o alice.pem alice")
                .options(PUBLIC, PRIVATE, OUTPUT)
                .operands(Operand.one("TAG").completedBy(tools.tags()))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        if (call.has(PUBLIC) && call.has(PRIVATE)) {
            throw new UsageException("give either --public or --private");
        }
        Key key = tools.ring(call).read().require(call.operands().getFirst());
        if (call.has(PRIVATE) || key.data() instanceof KeyData.Locked) {
            key = tools.keyrings().unlock(key, call.passphrases());
        }
        KeyInterchange interchange = tools.interchange();
        byte[] pem = (call.has(PRIVATE) ? interchange.writePrivate(key) : interchange.writePublic(key)).getBytes(UTF_8);
        String output = call.value(OUTPUT).orElse("-");
        if (output.equals("-")) {
            call.out().write(pem);
        } else {
            writeNew(call.resolve(output), pem);
        }
        return 0;
    }

    private static void writeNew(Path file, byte[] content) throws IOException {
        FileChannel channel = PrivateFiles.create(file);
        try (channel) {
            Channels.newOutputStream(channel).write(content);
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw new IOException(file + ": " + Problems.describe(e), e);
        }
    }
}

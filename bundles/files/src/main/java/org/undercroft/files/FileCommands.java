package org.undercroft.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.node.Node;
import org.undercroft.envelope.io.Output;
import org.undercroft.support.Croft;
import org.undercroft.support.TextFiles;

/** What a script needs to edit a user's files with no risk of losing one. */
@Component
public final class FileCommands implements CommandProvider {
    private static final int TEXT_LIMIT = 4 << 20;
    private static final Option REPLACE = Option.flag("--replace", "Replace FILE if it exists, keeping its mode");

    private final Node node;

    @Activate
    public FileCommands(@Reference Node node) {
        this.node = node;
    }

    @Override
    public List<Command> commands() {
        return List.of(
                Command.named("file:exists", "Succeed if there is a file, folder or link with this name")
                        .example("file:exists keyring || key new --for sign me")
                        .operands(Operand.one("FILE"))
                        .runs(call -> exists(call) ? 0 : 1),
                Command.named("file:read", "Print a text file in UTF-8 with plain line ends, however it was saved")
                        .example("text = (file:read peers.in)")
                        .operands(Operand.one("FILE"))
                        .runs(FileCommands::read),
                Command.named("file:write", "Copy standard input to a new file, which appears only once it is whole")
                        .example("catcrypt encrypt notes.txt | file:write notes.enc")
                        .options(REPLACE)
                        .operands(Operand.one("FILE"))
                        .runs(FileCommands::write),
                Command.named("node:paths", "Show the node's home and etc folders, and the croft that started it")
                        .example("each (node:paths) { cd ($it etc) }")
                        .with(Command.Trait.LISTING)
                        .runs(this::paths));
    }

    private static boolean exists(Invocation call) {
        return Files.exists(call.resolve(call.operands().getFirst()), LinkOption.NOFOLLOW_LINKS);
    }

    private static int read(Invocation call) throws IOException {
        String name = call.operands().getFirst();
        String text = name.equals("-")
                ? TextFiles.read(call.in(), "stdin", TEXT_LIMIT)
                : TextFiles.read(call.resolve(name), TEXT_LIMIT);
        call.out().write(text.getBytes(UTF_8));
        return 0;
    }

    private static int write(Invocation call) throws IOException {
        requireRoom(call);
        Output output = Output.open(call, call.operands().getFirst());
        call.in().transferTo(output);
        requireRoom(call); // A long copy gives others time to take the name.
        output.commit();
        return 0;
    }

    private static void requireRoom(Invocation call) {
        if (!call.has(REPLACE) && exists(call)) {
            throw new CroftException(call.operands().getFirst() + ": exists already; choose another name");
        }
    }

    private int paths(Invocation call) throws IOException {
        Path etc = node.configuration();
        Map<String, String> row = new LinkedHashMap<>();
        row.put("home", String.valueOf(etc.getParent()));
        row.put("etc", etc.toString());
        row.put("croft", Croft.command());
        call.list(List.of(row));
        return 0;
    }
}

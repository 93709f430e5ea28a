package org.undercroft.shell.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;

/** The few Unix commands that scripts cannot do without. */
@Component
public final class TextCommands implements CommandProvider {
    private static final int LINE_LIMIT = 1 << 20;
    private static final Option INVERT = Option.flag("-v --invert-match", "Print the lines that lack TEXT");

    @Override
    public List<Command> commands() {
        return List.of(
                Command.named("echo", "Print words as they are; with -n first, add no newline")
                        .example("echo 'key id:' 00123456")
                        .operands(Operand.any("WORD"))
                        .with(Command.Trait.NO_OPTIONS)
                        .runs(TextCommands::echo),
                Command.named("cat", "Copy files, or standard input, to standard output")
                        .example("cat backup.tar | catcrypt encrypt > backup.enc")
                        .operands(Operand.any("FILE"))
                        .runs(TextCommands::cat),
                Command.named("grep", "Print the lines of standard input that contain TEXT; fail if none does")
                        .example("lb | grep Resolved")
                        .options(INVERT)
                        .operands(Operand.one("TEXT"))
                        .runs(TextCommands::grep),
                Command.named("sleep", "Wait")
                        .example("sleep 0.5")
                        .operands(Operand.one("SECONDS"))
                        .runs(TextCommands::sleep),
                Command.named("pwd", "Print the session's folder")
                        .example("pwd")
                        .runs(call -> {
                            call.println(call.resolve("").toString());
                            return 0;
                        }));
    }

    private static int echo(Invocation call) throws IOException {
        List<String> words = call.operands();
        boolean bare = !words.isEmpty() && words.getFirst().equals("-n");
        String text = String.join(" ", words.subList(bare ? 1 : 0, words.size()));
        call.out().write((bare ? text : text + "\n").getBytes(UTF_8));
        return 0;
    }

    private static int cat(Invocation call) throws IOException {
        byte[] buffer = new byte[64 << 10];
        for (String name : call.operands().isEmpty() ? List.of("-") : call.operands()) {
            if (!name.equals("-") && Files.isDirectory(call.resolve(name))) {
                throw new CroftException(name + ": is a folder, not a file");
            }
            try (InputStream in = name.equals("-") ? call.in() : Files.newInputStream(call.resolve(name))) {
                for (int count = in.read(buffer);
                        count >= 0 && !Thread.currentThread().isInterrupted();
                        count = in.read(buffer)) {
                    call.out().write(buffer, 0, count);
                    call.out().flush();
                }
            }
        }
        return 0;
    }

    private static int grep(Invocation call) throws IOException {
        InputStream in = new BufferedInputStream(call.in());
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        boolean found = false;
        int next;
        do {
            next = in.read();
            if (next >= 0 && next != '\n') {
                if (line.size() == LINE_LIMIT) {
                    throw new CroftException("a line is longer than the limit of %d bytes".formatted(LINE_LIMIT));
                }
                line.write(next);
            } else if (next >= 0 || line.size() > 0) {
                if (line.toString(UTF_8).contains(call.operands().getFirst()) != call.has(INVERT)) {
                    found = true;
                    line.write('\n');
                    line.writeTo(call.out());
                }
                line.reset();
            }
        } while (next >= 0 && !Thread.currentThread().isInterrupted());
        return found ? 0 : 1;
    }

    private static int sleep(Invocation call) throws InterruptedException {
        String seconds = call.operands().getFirst();
        if (!seconds.matches("[0-9]{1,9}(\\.[0-9]{1,9})?")) {
            throw new UsageException("'%s' is not a number of seconds".formatted(seconds));
        }
        Thread.sleep(Duration.parse("PT" + seconds + "S"));
        return 0;
    }
}

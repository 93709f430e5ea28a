package example;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;

/** {@code example:sum}: the hash of each file, by any algorithm that is registered. */
public final class SumCommand implements CommandProvider {
    private final Algorithms algorithms;
    private final Option algorithm;

    /** Declarative Services calls this, as {@code OSGI-INF/sum.xml} tells it to. */
    public SumCommand(Algorithms algorithms) {
        this.algorithms = algorithms;
        this.algorithm = Option.valued("-a --algorithm", "HASH", "The hash to use, in place of sha256d")
                .completedBy(_ -> algorithms.names(Hash.class));
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("example:sum", "Hash files")
                .example("example:sum -a sha256 notes.txt")
                .options(algorithm)
                .operands(Operand.oneOrMore("FILE"))
                .with(Command.Trait.LISTING)
                .runs(this::run));
    }

    private int run(Invocation call) throws IOException {
        Hash hash = algorithms.require(Hash.class, call.value(algorithm).orElse("sha256d"));
        List<Map<String, String>> rows = new ArrayList<>();
        for (String name : call.operands()) {
            Map<String, String> row = new LinkedHashMap<>();
            row.put("file", name);
            row.put("sum", HexFormat.of().formatHex(sum(hash, call.resolve(name))));
            rows.add(row);
        }
        call.list(rows);
        return 0;
    }

    private static byte[] sum(Hash hash, Path file) throws IOException {
        Digest digest = hash.start();
        // Unlike a stream, a channel fails when the thread is interrupted, so Ctrl-C stops the command.
        try (FileChannel in = FileChannel.open(file)) {
            for (ByteBuffer buffer = ByteBuffer.allocate(64 * 1024); in.read(buffer) >= 0; buffer.clear()) {
                digest.update(buffer.array(), 0, buffer.position());
            }
        }
        return digest.finish();
    }
}

package org.undercroft.fw.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.helpers.NOPLogger;
import org.undercroft.api.CroftException;
import org.undercroft.fw.Rig;
import org.undercroft.fw.config.Language;
import org.undercroft.fw.config.Parser;
import org.undercroft.fw.config.Statement;
import org.undercroft.fw.run.Log;
import org.undercroft.fw.run.Site;
import org.undercroft.fw.tool.Lifetime;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A refusal of fw.conf names its place, and a comment in front changes nothing. DNS answers are tried too. */
class FwFuzzTest extends FuzzTarget {
    private static final Path FILE = Path.of("fw.conf");
    private static final Language LANGUAGE = Rig.language();

    @Override
    protected void examine(byte[] input) throws Exception {
        DnsAnswer.leastTtl(ByteBuffer.wrap(input))
                .ifPresent(ttl -> assertThat(ttl.isNegative()).isFalse());

        // What follows a form feed is the text of every file that is included.
        List<String> files = List.of(text(input).replace('\0', ' ').split("\f", 2));
        assertThat(parse("# A comment\n\n" + files.getFirst(), files.getLast()).map(List::size))
                .isEqualTo(parse(files.getFirst(), files.getLast()).map(List::size));
    }

    private static Optional<List<Statement>> parse(String text, String included) throws Exception {
        Site site = new Site(_ -> FILE, false, Log.to(NOPLogger.NOP_LOGGER), new Lifetime());
        Parser parser = new Parser(LANGUAGE, site, _ -> included);
        return unless(
                CroftException.class,
                "fw.conf:",
                () -> ScopedValue.where(Host.RESOLVER, _ -> List.of(InetAddress.getLoopbackAddress()))
                        .call(() -> parser.read("fw.conf", text).statements()));
    }
}

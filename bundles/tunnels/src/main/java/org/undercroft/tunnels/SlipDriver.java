package org.undercroft.tunnels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.posix.Descriptor;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;

/**
 * Tunnels over descriptors that this process inherited, framed as in RFC 1055. The variable {@code TRIPE_SLIPIF} lists
 * them as {@code IN[,OUT]=INTERFACE}, joined by colons, and each serves one peer at a time.
 */
@Component(immediate = true, property = TunnelDriver.NAME + "=slip")
public final class SlipDriver implements TunnelDriver {
    private static final String VARIABLE = "TRIPE_SLIPIF";
    private static final Pattern LINE = Pattern.compile("([0-9]{1,9})(?:,([0-9]{1,9}))?=(.+)");

    private final Posix posix;
    private final Set<String> busy = ConcurrentHashMap.newKeySet();

    @Activate
    public SlipDriver(@Reference Posix posix) {
        this.posix = posix;
    }

    @Override
    public String name() {
        return "slip";
    }

    @Override
    public synchronized Tunnel open(String peer) throws IOException {
        // The descriptors are this process's, so the list is too, whoever asked for the peer.
        String lines = System.getenv(VARIABLE);
        if (lines == null) {
            throw new IOException("no SLIP lines; start the server with " + VARIABLE + "=IN[,OUT]=INTERFACE");
        }
        for (String line : lines.split(":", -1)) {
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                throw new IOException("%s: '%s' is not IN[,OUT]=INTERFACE".formatted(VARIABLE, line));
            }
            if (!busy.contains(line)) {
                return attach(line, parts);
            }
        }
        throw new IOException("every SLIP line in " + VARIABLE + " is in use");
    }

    private Tunnel attach(String line, Matcher parts) throws IOException {
        Descriptor in = inherited(parts.group(1));
        try {
            Descriptor out = inherited(Objects.requireNonNullElse(parts.group(2), parts.group(1)));
            busy.add(line);
            return new SlipLine(parts.group(3), in, out, () -> busy.remove(line));
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private Descriptor inherited(String number) throws IOException {
        Path open = Path.of("/proc/self/fd", number);
        // A number that was never passed in is likely to be one of the JVM's own files.
        if (!Files.exists(open) || Files.isRegularFile(open)) {
            throw new IOException(
                    "%s: descriptor %s is not an open terminal, pipe or socket".formatted(VARIABLE, number));
        }
        return posix.duplicate(Integer.parseInt(number));
    }
}

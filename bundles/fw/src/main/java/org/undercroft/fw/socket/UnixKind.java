package org.undercroft.fw.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Surroundings;
import org.undercroft.api.forward.Target;
import org.undercroft.api.forward.Words;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.fw.file.FileAttributes;

/** The kind {@code unix}: stream sockets in the file system. */
public final class UnixKind implements EndpointKind {

    private static final int LONGEST_NAME = 107;

    private record UnixSource(Path socket, FileAttributes attributes) implements Source.Listening {
        @Override
        public String name() {
            return "unix:" + socket;
        }

        @Override
        public Listener listen(Network network) throws IOException {
            return network.listen(socket, attributes::applyToSocket);
        }

        @Override
        public void inherit() throws IOException {
            attributes.applyToSocket(socket);
        }
    }

    private record UnixTarget(Path socket, Duration timeout, ProxyHeader header) implements Target {
        @Override
        public String name() {
            return "unix:" + socket;
        }

        @Override
        public void connect(Connection client, Consumer<Connection> connected, Consumer<String> failed) {
            client.dial()
                    .within(timeout)
                    .unix(socket, header.before(connected, client), failure -> failed.accept(failure.reason()));
        }
    }

    @Override
    public String syntax() {
        return "[\":\"] FILE";
    }

    @Override
    public boolean listens() {
        return true;
    }

    @Override
    public List<Setting<?>> sourceSettings() {
        return FileAttributes.SETTINGS;
    }

    @Override
    public List<Setting<?>> targetSettings() {
        return List.of(InetKind.CONNECT_TIMEOUT, ProxyHeader.SETTING);
    }

    @Override
    public Draft<Source> readSource(Words in) {
        String name = read(in);
        return (settings, surroundings) -> new UnixSource(resolve(name, surroundings), new FileAttributes(settings));
    }

    @Override
    public Draft<Target> readTarget(Words in) {
        String name = read(in);
        return (settings, surroundings) -> new UnixTarget(
                resolve(name, surroundings),
                settings.last(InetKind.CONNECT_TIMEOUT).orElse(Duration.ZERO),
                settings.last(ProxyHeader.SETTING).orElse(ProxyHeader.NONE));
    }

    private static String read(Words in) {
        in.skip(':');
        return in.fileName("a socket's file name");
    }

    private static Path resolve(String name, Surroundings surroundings) {
        Path socket = surroundings.resolve(name);
        if (socket.toString().getBytes(UTF_8).length > LONGEST_NAME) {
            throw new CroftException(
                    "%s: a socket's full name may have at most %d bytes".formatted(socket, LONGEST_NAME));
        }
        return socket;
    }
}

package org.undercroft.support.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.undercroft.api.auth.Claim;
import org.undercroft.testkit.Loopback;

/** A client at 127.0.0.{@code host}, whose ident service is silent. */
record Visitor(int host, String name, String secret) implements Claim {
    @Override
    public InetSocketAddress local() {
        return Loopback.at(1080);
    }

    @Override
    public InetSocketAddress remote() {
        return new InetSocketAddress(InetAddress.ofLiteral("127.0.0." + host), 40000);
    }

    @Override
    public Optional<String> user() {
        return Optional.of(name);
    }

    @Override
    public Optional<byte[]> password() {
        return Optional.of(secret.getBytes(UTF_8));
    }

    @Override
    public Optional<String> identUser() {
        return Optional.empty();
    }
}

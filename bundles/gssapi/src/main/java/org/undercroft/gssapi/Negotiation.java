package org.undercroft.gssapi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import javax.security.auth.Subject;
import javax.security.auth.kerberos.KeyTab;
import org.ietf.jgss.GSSContext;
import org.ietf.jgss.GSSCredential;
import org.ietf.jgss.GSSException;
import org.ietf.jgss.GSSManager;
import org.ietf.jgss.Oid;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.Exchange;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** Checks a client's ticket, and then agrees a level of protection with it. Kerberos needs one message for each. */
final class Negotiation implements Exchange {
    private static final String KERBEROS = "1.2.840.113554.1.2.2";

    private final Terms terms;
    private final Accounts accounts;
    private @Nullable GSSContext context;
    private String principal = "";

    Negotiation(Terms terms, Accounts accounts) {
        this.terms = terms;
        this.accounts = accounts;
    }

    @Override
    public int lengthOf(ByteBuffer input) {
        return Frames.lengthOf(input);
    }

    @Override
    public synchronized Step answer(ByteBuffer message) {
        try {
            return context == null
                    ? authenticate(Frames.token(Frames.AUTHENTICATION, message))
                    : agree(context, message);
        } catch (IOException | GSSException e) {
            return new Step.Failed(Frames.abort(), Printable.of(Problems.describe(e)));
        }
    }

    private Step authenticate(byte[] token) throws IOException, GSSException {
        GSSContext fresh = accounts.privileged(this::newContext);
        // The JDK reads the keytab as it goes, to find the key that the ticket names.
        byte[] answer = accounts.privileged(() -> accept(fresh, token));
        if (!fresh.isEstablished()) {
            throw new IOException("the client's token is not a whole Kerberos request");
        }
        String target = fresh.getTargName().toString();
        principal = fresh.getSrcName().toString();
        if (!terms.isService(target)) {
            throw new IOException("the ticket is for %s, not for the service %s".formatted(target, terms.service()));
        } else if (principal.startsWith("WELLKNOWN/ANONYMOUS@")) {
            throw new IOException("the ticket is anonymous");
        }
        context = fresh;
        return new Step.Continue(Frames.of(Frames.AUTHENTICATION, answer));
    }

    private GSSContext newContext() throws IOException {
        Keytabs.check(terms.keytab());
        Subject holder = new Subject();
        holder.getPrivateCredentials()
                .add(KeyTab.getUnboundInstance(terms.keytab().toFile()));
        GSSManager manager = GSSManager.getInstance();
        try {
            return Subject.callAs(
                    holder,
                    () -> manager.createContext(manager.createCredential(
                            null, GSSCredential.INDEFINITE_LIFETIME, new Oid(KERBEROS), GSSCredential.ACCEPT_ONLY)));
        } catch (CompletionException e) {
            throw new IOException("cannot use %s: %s".formatted(terms.keytab(), e.getMessage()), e);
        }
    }

    private static byte[] accept(GSSContext context, byte[] token) throws IOException {
        try {
            return Objects.requireNonNullElse(context.acceptSecContext(token, 0, token.length), new byte[0]);
        } catch (GSSException | RuntimeException e) {
            // The JDK meets some malformed tokens with unchecked exceptions.
            throw new IOException("the ticket is refused: " + Problems.describe(e), e);
        }
    }

    private Step agree(GSSContext established, ByteBuffer message) throws IOException {
        Encapsulation signing = new Encapsulation(established, false);
        byte[] token = Frames.token(Frames.LEVEL, message);
        boolean bare = token.length == 1;
        if (bare && !terms.nec()) {
            throw new IOException("the client speaks NEC's dialect; allow it with clientcompatibility: necgssapi");
        }
        ByteBuffer asked = bare ? ByteBuffer.wrap(token) : signing.open(Frames.LEVEL, message, true);
        if (asked.remaining() != 1) {
            throw new IOException("the client sent a malformed protection level");
        }
        Level level = Level.agree(asked.get(), terms.levels());
        if (level != Level.CLEAR && !established.getReplayDetState()) {
            throw new IOException(
                    "the client did not ask for replay detection, without which nothing can be protected");
        }
        byte[] code = {level.code()};
        return new Step.Done(
                bare ? Frames.of(Frames.LEVEL, code) : signing.seal(Frames.LEVEL, ByteBuffer.wrap(code)),
                principal,
                level == Level.CLEAR
                        ? Optional.empty()
                        : Optional.of(new Encapsulation(established, level == Level.CONFIDENTIALITY)));
    }
}

package org.undercroft.ciphers;

import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.ciphers.aead.BlockAead;
import org.undercroft.ciphers.aead.Poly1305Aead;
import org.undercroft.ciphers.block.BlockCiphers;
import org.undercroft.ciphers.hash.Hashes;
import org.undercroft.ciphers.mac.Cmac;
import org.undercroft.ciphers.mac.Hmac;
import org.undercroft.ciphers.mode.Mode;
import org.undercroft.ciphers.stream.DsaRand;
import org.undercroft.ciphers.stream.LatinDance;
import org.undercroft.ciphers.stream.Mgf;
import org.undercroft.ciphers.stream.Rc4;
import org.undercroft.support.Registrations;

/**
 * Offers the symmetric algorithms as services.
 *
 * <p>Every command pays for this at start-up. So what the catalogue holds is plain data: it uses no lambdas, and leaves
 * Bouncy Castle to other classes, which are loaded at first use.
 */
@Component
public final class Ciphers {
    private final Registrations registrations;

    @Activate
    public Ciphers(BundleContext context) {
        registrations = new Registrations(context, catalogue());
    }

    @Deactivate
    void stop() {
        registrations.close();
    }

    /** The primitives, and the constructions that give the combined names. */
    public static List<Algorithm> catalogue() {
        List<Algorithm> all = new ArrayList<>();
        all.addAll(Hashes.all());
        all.addAll(BlockCiphers.all());
        all.addAll(LatinDance.all());
        all.addAll(List.of(new Rc4(), new DsaRand(), new Mgf(), new Hmac(), new Cmac()));
        all.addAll(Mode.all());
        all.addAll(BlockAead.all());
        all.addAll(Poly1305Aead.all());
        return List.copyOf(all);
    }
}

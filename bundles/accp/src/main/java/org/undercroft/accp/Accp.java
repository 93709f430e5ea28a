package org.undercroft.accp;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Construction;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.support.Registrations;

/**
 * Offers {@code rijndael-gcm} whole, which is preferred to the one composed from its parts, for as long as those parts
 * are there to fall back on. The library stays loaded while they are replaced.
 */
@Component
public final class Accp {
    private final BundleContext context;
    private final Library library;
    private @Nullable Construction<BlockCipher, Aead> mode;
    private @Nullable BlockCipher rijndael;
    private @Nullable Registrations offered;

    @Activate
    public Accp(BundleContext context) {
        this.context = context;
        library = new Library(
                context.getBundle().getEntry(System.getProperty("os.arch") + ".jar"),
                context.getDataFile("").toPath());
    }

    @Deactivate
    void stop() {
        library.close();
    }

    @Reference(target = "(name=gcm)", cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    synchronized void setMode(Construction<BlockCipher, Aead> arrived) {
        mode = arrived;
        offer();
    }

    synchronized void unsetMode(Construction<BlockCipher, Aead> leaving) {
        mode = leaving.equals(mode) ? null : mode;
        offer();
    }

    @Reference(
            target = "(name=rijndael)",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC)
    synchronized void setRijndael(BlockCipher arrived) {
        rijndael = arrived;
        offer();
    }

    synchronized void unsetRijndael(BlockCipher leaving) {
        rijndael = leaving.equals(rijndael) ? null : rijndael;
        offer();
    }

    private void offer() {
        if (offered != null) {
            offered.close();
        }
        offered = mode == null || rijndael == null
                ? null
                : mode.over(rijndael)
                        .map(portable -> new Registrations(context, List.of(new Accelerated(portable, library))))
                        .orElse(null);
    }

    private record Accelerated(Aead portable, Library library) implements Aead {
        @Override
        public String name() {
            return portable.name();
        }

        @Override
        public Sizes keySizes() {
            return portable.keySizes();
        }

        @Override
        public Sizes nonceSizes() {
            return portable.nonceSizes();
        }

        @Override
        public Sizes tagSizes() {
            return portable.tagSizes();
        }

        @Override
        public int blockSize() {
            return portable.blockSize();
        }

        @Override
        public boolean takesAssociatedData() {
            return portable.takesAssociatedData();
        }

        @Override
        public Keyed keyed(byte[] key, int tagSize) {
            return NativeGcm.over(portable, key, tagSize, library);
        }
    }
}

package org.undercroft.launcher.framework;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;
import org.undercroft.launcher.PrivateFolders;

/** A private copy of a jar that is known to be a whole bundle, so that what was checked is what gets installed. */
final class BundleJar {
    private static final int SIZE_LIMIT = 64 << 20;
    private static final int UNPACKED_LIMIT = 512 << 20;

    private final Path copy;
    private final String symbolicName;

    private BundleJar(Path copy, String symbolicName) {
        this.copy = copy;
        this.symbolicName = symbolicName;
    }

    static BundleJar copy(Path jar, Path folder) throws IOException {
        if (Files.size(jar) > SIZE_LIMIT) {
            throw new IOException("it is larger than the limit of %d MiB".formatted(SIZE_LIMIT >> 20));
        }
        Path copy = Files.createTempFile(folder, "deployed", ".jar");
        try {
            Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
            return new BundleJar(copy, check(copy));
        } catch (IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    private static String check(Path copy) throws IOException {
        try (JarFile jar = new JarFile(copy.toFile(), false)) {
            checkEntries(jar);
            Manifest manifest = jar.getManifest();
            String name =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null) {
                throw new IOException("it is not an OSGi bundle: its manifest has no Bundle-SymbolicName");
            }
            return name.split(";", -1)[0].strip();
        } catch (ZipException | EOFException e) {
            throw new IOException(
                    "it is damaged or only partly copied (%s); copy it again".formatted(e.getMessage()), e);
        }
    }

    private static void checkEntries(JarFile jar) throws IOException {
        byte[] buffer = new byte[8192];
        long unpacked = 0;
        for (JarEntry entry : Collections.list(jar.entries())) {
            try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
                for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                    unpacked += count;
                    if (unpacked > UNPACKED_LIMIT) {
                        throw new IOException(
                                "it unpacks to more than the limit of %d MiB".formatted(UNPACKED_LIMIT >> 20));
                    }
                }
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum for " + entry.getName());
                }
            }
        }
    }

    String symbolicName() {
        return symbolicName;
    }

    InputStream open() throws IOException {
        return Files.newInputStream(copy);
    }

    void discard() {
        PrivateFolders.delete(copy);
    }
}

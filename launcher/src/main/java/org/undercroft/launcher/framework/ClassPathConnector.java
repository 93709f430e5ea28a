package org.undercroft.launcher.framework;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.Constants;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/** Presents jars of the class path to Felix as bundles that load their classes from there. */
final class ClassPathConnector implements ModuleConnector {
    static final String SCHEME = "classpath:";

    private static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path", "").split(File.pathSeparator));

    static boolean isOnClassPath(Path jar) {
        return CLASS_PATH.contains(jar.toString());
    }

    @Override
    public void initialize(File storage, Map<String, String> settings) {}

    @Override
    public Optional<ConnectModule> connect(String location) {
        return location.startsWith(SCHEME)
                ? Optional.of(() -> new Jar(location.substring(SCHEME.length())))
                : Optional.empty();
    }

    @Override
    public Optional<BundleActivator> newBundleActivator() {
        return Optional.empty();
    }

    private static final class Jar implements ConnectContent {
        private final String path;
        private @Nullable ZipFile zip;

        Jar(String path) {
            this.path = path;
        }

        @Override
        public void open() throws IOException {
            zip = new ZipFile(path);
        }

        @Override
        public void close() throws IOException {
            zip().close();
        }

        /** The manifest without its packages: one class loader leaves nothing to wire, and resolving them is slow. */
        @Override
        public Optional<Map<String, String>> getHeaders() {
            Map<String, String> headers = new HashMap<>();
            try (InputStream in = zip().getInputStream(zip().getEntry(JarFile.MANIFEST_NAME))) {
                new Manifest(in)
                        .getMainAttributes()
                        .forEach((name, value) -> headers.put(name.toString(), value.toString()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            headers.remove(Constants.IMPORT_PACKAGE);
            headers.remove(Constants.EXPORT_PACKAGE);
            return Optional.of(headers);
        }

        @Override
        public Iterable<String> getEntries() {
            return zip().stream().map(ZipEntry::getName).toList();
        }

        @Override
        public Optional<ConnectEntry> getEntry(String name) {
            return Optional.ofNullable(zip().getEntry(name)).map(entry -> new Entry(zip(), entry));
        }

        @Override
        public Optional<ClassLoader> getClassLoader() {
            return Optional.of(ClassLoader.getSystemClassLoader());
        }

        private ZipFile zip() {
            return Objects.requireNonNull(zip, "Felix opens content before using it");
        }
    }

    private record Entry(ZipFile zip, ZipEntry entry) implements ConnectContent.ConnectEntry {
        @Override
        public String getName() {
            return entry.getName();
        }

        @Override
        public long getContentLength() {
            return entry.getSize();
        }

        @Override
        public long getLastModified() {
            return entry.getTime();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return zip.getInputStream(entry);
        }
    }
}

package org.undercroft.it.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.nat.internal.NativeTestContainer;
import org.ops4j.pax.exam.spi.DefaultExamSystem;
import org.ops4j.pax.exam.spi.PaxExamRuntime;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.undercroft.host.Caller;
import org.undercroft.host.Commands;
import org.undercroft.host.Signals;
import org.undercroft.launcher.framework.Container;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.testkit.Checkout;

/** A Felix that Pax Exam has provisioned with some features and what they need, and nothing else. */
final class ExamFelix implements AutoCloseable {
    record Result(int status, String out, String err) {}

    private final Path folder;
    private final NativeTestContainer container;

    ExamFelix(Path folder, String... features) throws IOException {
        this.folder = folder;
        Installation installation = new Installation(Checkout.built());
        List<Option> options = new ArrayList<>();
        options.add(CoreOptions.workingDirectory(folder.resolve("felix").toString()));
        options.add(CoreOptions.systemPackages(Container.LAUNCHER_PACKAGES.split(",")));
        options.add(
                CoreOptions.frameworkProperty("felix.bootdelegation.implicit").value("false"));
        for (Path jar : installation.jars(installation.withNeeds(List.of(features)))) {
            options.add(CoreOptions.bundle("reference:file:" + jar).start(!isFragment(jar)));
        }
        container = (NativeTestContainer)
                PaxExamRuntime.createContainer(DefaultExamSystem.create(options.toArray(Option[]::new)));
        container.start();
    }

    private static boolean isFragment(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            return file.getManifest().getMainAttributes().getValue(Constants.FRAGMENT_HOST) != null;
        }
    }

    BundleContext context() {
        return container.getSystemBundle().getBundleContext();
    }

    Bundle deploy(byte[] jar) {
        return context().getBundle(container.install(new ByteArrayInputStream(jar)));
    }

    Commands commands() {
        return context().getService(context().getServiceReference(Commands.class));
    }

    Result run(String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Caller.Streams streams = new Caller.Streams(InputStream.nullInputStream(), out, err, false, false);
        Caller caller = new Caller(streams, folder, Path.of("/dev/fd"), Map.of(), _ -> Optional.empty(), new Signals());
        return new Result(commands().run(List.of(words), caller), out.toString(UTF_8), err.toString(UTF_8));
    }

    @Override
    public void close() {
        // Pax Exam would uninstall again whatever a test has deployed and removed.
        try {
            container.getSystemBundle().stop();
            ((Framework) container.getSystemBundle()).waitForStop(0);
        } catch (BundleException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}

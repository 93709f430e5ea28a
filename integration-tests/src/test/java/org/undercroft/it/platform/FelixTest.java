package org.undercroft.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.undercroft.host.Commands;
import org.undercroft.launcher.framework.Feature;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.testkit.Checkout;

/** The bundles in a real Felix under Pax Exam, without our launcher. */
class FelixTest {
    @TempDir
    Path folder;

    static Stream<Named<Feature>> features() throws IOException {
        return new Installation(Checkout.built()).features().stream().map(feature -> Named.of(feature.name(), feature));
    }

    @ParameterizedTest
    @MethodSource("features")
    void aFeatureRunsOnItsOwn(Feature feature) throws IOException {
        try (ExamFelix felix = new ExamFelix(folder, feature.name())) {
            assertThat(felix.context().getBundles())
                    .hasSizeGreaterThan(feature.bundles().size())
                    .allSatisfy(bundle -> {
                        boolean fragment = bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null;
                        assertThat(bundle.getState())
                                .as(bundle.getSymbolicName())
                                .isEqualTo(fragment ? Bundle.RESOLVED : Bundle.ACTIVE);
                    });
            for (String tool : feature.commands().stream()
                    .filter(name -> !name.contains(":"))
                    .toList()) {
                assertThat(felix.run(tool, "--help").out()).startsWith("Usage: " + tool);
            }
        }
    }

    @Test
    void aBundleIsDeployedReplacedAndRemoved() throws Exception {
        try (ExamFelix felix = new ExamFelix(folder, "base")) {
            Bundle plugin = felix.deploy(PluginJar.greeting(folder, "greeter", "1.0.0"));
            assertThat(felix.run("greeter:hello").out()).isEqualTo("hello from 1.0.0\n");

            plugin.update(new ByteArrayInputStream(PluginJar.greeting(folder, "greeter", "2.0.0")));
            assertThat(felix.run("greeter:hello").out()).isEqualTo("hello from 2.0.0\n");

            plugin.uninstall();
            assertThat(felix.run("greeter:hello").status()).isEqualTo(Commands.NOT_FOUND);
        }
    }

    @Test
    void aDeployedHashServesFingerprintsUntilItIsRemoved() throws Exception {
        try (ExamFelix felix = new ExamFelix(folder, "key")) {
            assertThat(felix.run("key", "add", "-a", "x25519", "-t", "alice", "test")
                            .status())
                    .isZero();
            String full =
                    felix.run("key", "fingerprint", "-a", "sha256", "alice").out();

            Bundle plugin = felix.deploy(PluginJar.hash(folder, "short256"));
            String shortened =
                    felix.run("key", "fingerprint", "-a", "short256", "alice").out();
            assertThat(shortened).startsWith(full.substring(0, 26) + " ");
            assertThat(felix.run("key", "show", "seed").out()).contains("short256-mgf");

            plugin.uninstall();
            ExamFelix.Result gone = felix.run("key", "fingerprint", "-a", "short256", "alice");
            assertThat(gone.status()).isEqualTo(1);
            assertThat(gone.err()).contains("hash", "short256").hasLineCount(1);
        }
    }
}

package org.undercroft.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Program;

/** Jars copied into a running node's {@code deploy/}. */
class DeployTest {
    @TempDir
    static Path folder;

    static ServedNode node;

    @BeforeAll
    static void serve() {
        node = ServedNode.in(folder);
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    private static Path deploy(String name, byte[] jar, String expectedLog) throws IOException {
        Path file = Files.write(node.home().resolve("deploy").resolve(name), jar);
        node.process().awaitText("deploy/" + name + ": " + expectedLog);
        return file;
    }

    @Test
    void aJarIsDeployedUpgradedAndRemoved() throws IOException {
        deploy("a.jar", PluginJar.greeting(folder, "a", "1.0.0"), "deployed a 1.0.0");
        assertThat(node.line("a:hello").succeeds().out()).isEqualTo("hello from 1.0.0\n");

        Path file = deploy("a.jar", PluginJar.greeting(folder, "a", "2.0.0"), "deployed a 2.0.0");
        assertThat(node.line("stop a; start a; update a; a:hello").succeeds().out())
                .isEqualTo("hello from 2.0.0\n");

        Files.delete(file);
        node.process().awaitText("deploy/a.jar: removed a");
        assertThat(node.line("a:hello").run().status()).isEqualTo(127);
    }

    @Test
    void aHalfCopiedOrUnresolvableUpgradeIsLoggedOnceAndHarmsNothing() throws IOException {
        deploy("b.jar", PluginJar.greeting(folder, "b", "1.0.0"), "deployed b 1.0.0");
        byte[] next = PluginJar.greeting(folder, "b", "2.0.0");

        deploy("b.jar", Arrays.copyOf(next, next.length / 2), "not deployed: it is damaged or only partly copied");
        assertThat(node.line("b:hello").succeeds().out()).isEqualTo("hello from 1.0.0\n");

        deploy(
                "b.jar",
                PluginJar.greeting(folder, "b", "1.5.0", "com.example.absent"),
                "not deployed: b needs the package com.example.absent");
        assertThat(node.line("b:hello").succeeds().out()).isEqualTo("hello from 1.0.0\n");

        deploy("b.jar", next, "deployed b 2.0.0");
        assertThat(node.process().err().lines().filter(line -> line.contains("b.jar: not deployed")))
                .hasSize(2);
        assertThat(node.process().err()).contains("copy it again\n").doesNotContain("\tat ");
    }

    @Test
    void aJarStandsInForABuiltInBundleUntilItIsDeleted() throws IOException {
        Path file = deploy("c.jar", PluginJar.greeting(folder, "org.undercroft.cookie", "9.0.0"), "deployed");
        assertThat(node.line("cookie --version").run().status()).isEqualTo(127);

        Files.delete(file);
        node.process().awaitText("restored the built-in org.undercroft.cookie");
        node.line("cookie --version").succeeds();
    }

    @Test
    void deletingTheNewerOfTwoJarsBringsTheOlderBack() throws IOException {
        deploy("e-1.jar", PluginJar.greeting(folder, "e", "1.0.0"), "deployed e 1.0.0");
        Files.delete(deploy("e-2.jar", PluginJar.greeting(folder, "e", "2.0.0"), "deployed e 2.0.0"));
        node.process().awaitText("deploy/e-2.jar: removed e");
        node.line("until { lb -s | grep '|e (1.0.0)' } { sleep 0.1 }").succeeds();
    }

    @Test
    void aJarStandsInForABundleWhoseFeatureArrivesLater() throws IOException {
        node.line("feature:uninstall catsign").succeeds();
        Path file = deploy("f.jar", PluginJar.greeting(folder, "org.undercroft.catsign", "9.0.0"), "deployed");
        String standsIn = "while { lb -s catsign | grep -v 9.0.0 | grep catsign } { sleep 0.1 }";
        node.line("feature:install catsign; " + standsIn).succeeds();
        node.line("feature:uninstall catsign; feature:install catsign; " + standsIn)
                .succeeds();

        Files.delete(file);
        node.process().awaitText("restored the built-in org.undercroft.catsign");
    }

    @Test
    void aToolRunAloneUsesDeployedAlgorithms() throws IOException {
        deploy("d.jar", PluginJar.hash(folder, "short256"), "deployed");
        assertThat(Program.croft(folder, "key", "show", "hash").succeeds().out())
                .contains("short256");
    }
}

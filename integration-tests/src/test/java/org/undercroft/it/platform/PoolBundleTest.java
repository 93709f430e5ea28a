package org.undercroft.it.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.reflect.Array;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.undercroft.testkit.Running;

/** Pools as bundles come and go. */
class PoolBundleTest {
    private static final String POOLS = "org.undercroft.api.pool.Pools";

    @TempDir
    Path folder;

    /** By reflection, because the framework has its own copy of the api's classes. */
    private static SegmentAllocator createPool(BundleContext user, String name) throws Exception {
        Object pools = user.getService(user.getAllServiceReferences(POOLS, null)[0]);
        Object noTraits = Array.newInstance(pools.getClass().getClassLoader().loadClass(POOLS + "$Trait"), 0);
        return (SegmentAllocator) pools.getClass()
                .getMethod("create", String.class, noTraits.getClass())
                .invoke(pools, name, noTraits);
    }

    @Test
    void aBundlesPoolsGoWhenItStops() throws Exception {
        try (ExamFelix felix = new ExamFelix(folder, "base")) {
            Bundle leaving = felix.deploy(PluginJar.greeting(folder, "leaving", "1.0.0"));
            MemorySegment gone =
                    createPool(leaving.getBundleContext(), "scratch").allocate(100);
            MemorySegment kept = createPool(felix.context(), "other").allocate(8);
            assertThat(felix.run("pool:list").out())
                    .containsPattern("leaving +scratch +native +\\w+ +\\w+ +104 +65536 +1 +0");

            leaving.stop();
            assertThat(felix.run("pool:list").out()).contains("other").doesNotContain("leaving");
            assertThatIllegalStateException().isThrownBy(() -> gone.fill((byte) 0));
            assertThat(kept.scope().isAlive()).isTrue();
        }
    }

    @Test
    void aCommandsFilesAreInAPoolAndSurviveThePoolBundle() throws IOException {
        try (ServedNode node = ServedNode.in(folder);
                Running encrypting = node.line("key new --for encrypt e; catcrypt encrypt -k e -o sealed")
                        .start()) {
            byte[] text = "x".repeat(4 << 20).getBytes(UTF_8);
            try (OutputStream in = encrypting.process().getOutputStream()) {
                in.write(text); // More than the pipes hold, so the command is under way when this returns.
                assertThat(node.line("pool:list; stop pool").succeeds().out()).contains("catcrypt encrypt");
                in.write(text);
            }
            assertThat(encrypting.await().status()).isZero();

            node.line("catcrypt decrypt -o opened sealed; start pool").succeeds();
            assertThat(folder.resolve("opened")).hasSize(2L * text.length);
            assertThat(node.line("each (pool:list) { echo ($it name) }")
                            .succeeds()
                            .out())
                    .isEmpty();
        }
    }
}

package org.undercroft.fw;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

/** Gives each test a folder and a {@link Rig}. */
@Timeout(180)
public abstract class Rigged {
    @TempDir
    protected Path folder;

    protected Rig rig;

    @BeforeEach
    void openRig() throws IOException {
        rig = new Rig(folder);
    }

    @AfterEach
    void closeRig() throws IOException {
        rig.close();
    }

    protected static void needsRoot() {
        Needs.that("root".equals(System.getProperty("user.name")), "root");
    }

    protected String attributes(String file) {
        return Program.of("stat", "-c", "%a %u %g", file)
                .in(folder)
                .succeeds()
                .out()
                .strip();
    }
}

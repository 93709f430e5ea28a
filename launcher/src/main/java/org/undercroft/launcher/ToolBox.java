package org.undercroft.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.undercroft.host.Caller;
import org.undercroft.host.Commands;
import org.undercroft.launcher.deploy.Deployer;
import org.undercroft.launcher.deploy.LastGood;
import org.undercroft.launcher.deploy.Trust;
import org.undercroft.launcher.framework.Container;
import org.undercroft.launcher.framework.Installation;
import org.undercroft.launcher.log.Log;

/** A framework with just the features that some tools need, and the plugins in {@code deploy/} that fit them. */
final class ToolBox implements AutoCloseable {
    private final Container container;

    private ToolBox(Container container) {
        this.container = container;
    }

    static ToolBox open(Installation installation, Home home, List<String> features) throws IOException {
        // A deployed jar may replace one of ours, so its presence rules out taking bundles from the class path.
        boolean plugins = !Deployer.jarsIn(home.deploy()).isEmpty();
        List<Path> jars = installation.jars(installation.withNeedsAndUses(features));
        boolean brief = Container.areOnClassPath(jars);
        if (!brief) {
            Log.OF_PROCESS.writeInBackground();
        }
        Container container = brief && !plugins
                ? Container.startOnClassPath(PrivateFolders.temporary())
                : Container.start(TemporaryStorage.create());
        try {
            container.startOnly(jars);
            if (plugins) {
                try (Trust trust = new Trust(installation, container, home.trustedKeyring())) {
                    Deployer.deployOnce(container, home.deploy(), trust, new LastGood(home.lastGood(), false));
                }
            }
            return new ToolBox(container);
        } catch (IOException e) {
            container.close();
            throw e;
        }
    }

    int run(List<String> words, Caller caller) throws IOException {
        return container.service(Commands.class).run(words, caller);
    }

    @Override
    public void close() {
        container.close();
    }
}

package org.undercroft.shell;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.undercroft.api.node.Drainable;
import org.undercroft.host.Drain;

/** Drains every bundle that has sessions, for the launcher, which cannot see their services. */
@Component
public final class NodeDrain implements Drain {
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    private final List<Drainable> services = new CopyOnWriteArrayList<>();

    @Override
    public void stopAccepting() {
        services.forEach(Drainable::stopAccepting);
    }

    @Override
    public int openSessions() {
        return services.stream().mapToInt(Drainable::openSessions).sum();
    }
}

package org.undercroft.status;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.undercroft.api.status.Report;
import org.undercroft.api.status.StatusSource;
import org.undercroft.host.Host;

/** The figures of the process and its framework. */
@Component(property = "name=" + NodeFigures.NAME)
public final class NodeFigures implements StatusSource {
    static final String NAME = "node";

    private final BundleContext context;
    private final Host host;
    private final ServiceComponentRuntime components;

    @Activate
    public NodeFigures(BundleContext context, @Reference Host host, @Reference ServiceComponentRuntime components) {
        this.context = context;
        this.host = host;
        this.components = components;
    }

    @Override
    public void report(Report report) {
        Host.Condition node = host.condition();
        Runtime jvm = Runtime.getRuntime();
        report.gauge("uptime_seconds", "Time since the node started", (double)
                Duration.between(node.started(), Instant.now()).toSeconds());
        report.gauge("bundles", "Bundles installed", context.getBundles().length);
        report.gauge("heap_bytes", "Java heap in use", (double) (jvm.totalMemory() - jvm.freeMemory()));
        report.gauge(
                "threads",
                "Java threads alive",
                ManagementFactory.getThreadMXBean().getThreadCount());
        report.gauge(
                "classes",
                "Java classes loaded",
                ManagementFactory.getClassLoadingMXBean().getLoadedClassCount());
        if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system) {
            report.gauge("descriptors", "Files and sockets open", (double) system.getOpenFileDescriptorCount());
            report.counter(
                    "cpu_seconds",
                    "Processor time used",
                    Duration.ofNanos(system.getProcessCpuTime()).toSeconds());
        }
        report.counter(
                "lost_log_lines",
                "Lines that the log's output could not take",
                host.logging().dropped());

        if (node.draining()) {
            report.problem("it is draining, and will stop");
        }
        node.problems().forEach(report::problem);
        reportStoppedBundles(report);
        reportFailedComponents(report);
    }

    private void reportStoppedBundles(Report report) {
        for (Bundle bundle : context.getBundles()) {
            if (bundle.getState() != Bundle.ACTIVE && bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                report.problem("bundle %s is not running".formatted(bundle.getSymbolicName()));
            }
        }
    }

    private void reportFailedComponents(Report report) {
        for (ComponentDescriptionDTO component : components.getComponentDescriptionDTOs()) {
            if (components.getComponentConfigurationDTOs(component).stream()
                    .anyMatch(instance -> instance.state == ComponentConfigurationDTO.FAILED_ACTIVATION)) {
                report.problem("component %s failed to start; see the log".formatted(component.name));
            }
        }
    }
}

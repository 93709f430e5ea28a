package org.undercroft.shell;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.undercroft.host.Bundles;
import org.undercroft.support.Problems;

/** {@code install} and {@code update}. They go to the launcher, since Gogo's own would load any jar, and hide failure. */
record BundleChanges(Bundles bundles, Scope scope) {
    /** Answers as Gogo does. */
    String install(List<Object> jars) {
        List<String> numbers = new ArrayList<>();
        for (Object jar : jars) {
            try {
                numbers.add(String.valueOf(bundles.install(locate(jar))));
            } catch (IOException | IllegalArgumentException e) {
                throw scope.fail("install: %s: %s".formatted(jar, Problems.describe(e)));
            }
        }
        return (numbers.size() == 1 ? "Bundle ID: " : "Bundle IDs: ") + String.join(", ", numbers);
    }

    String update(List<Object> operands) {
        try {
            bundles.update(
                    ((Bundle) operands.getFirst()).getBundleId(),
                    operands.stream().skip(1).findFirst().map(this::locate));
            return "";
        } catch (IOException | IllegalArgumentException e) {
            throw scope.fail("update: " + Problems.describe(e));
        }
    }

    /** A URL, or the name of a file. Felix's {@code reference:} is dropped, as only a checked copy is ever installed. */
    private URI locate(Object jar) {
        String name = jar.toString().replaceFirst("^reference:", "").replaceFirst("^file:(?!/)", "");
        return name.matches("(?i)(file|https?|ftp|jar):.*")
                ? URI.create(name)
                : scope.caller().resolve(name).toUri();
    }
}

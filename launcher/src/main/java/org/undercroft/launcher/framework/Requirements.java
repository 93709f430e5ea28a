package org.undercroft.launcher.framework;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.framework.util.StringMap;
import org.apache.felix.framework.util.manifestparser.ManifestParser;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Finds what a jar lacks before anything is stopped for it. Felix can tell only once the jar has replaced a bundle. */
public final class Requirements {
    private static final Pattern PACKAGE =
            Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(?:\\(version>=([\\w.]+))?");

    /** No installed bundle offers something that a jar needs. One may yet arrive. */
    public static final class Unmet extends IOException {
        private Unmet(String message) {
            super(message);
        }
    }

    private Requirements() {}

    static void check(BundleJar jar, BundleContext context) throws Unmet, BundleException {
        ManifestParser manifest =
                new ManifestParser(new FelixLog(new Faults()), Map.of(), null, new StringMap(jar.headers()));
        List<BundleCapability> offered = new ArrayList<>(manifest.getCapabilities());
        for (Bundle bundle : context.getBundles()) {
            BundleRevision revision = bundle.adapt(BundleRevision.class);
            if (revision != null && !jar.symbolicName().equals(bundle.getSymbolicName())) {
                offered.addAll(revision.getDeclaredCapabilities(null));
            }
        }
        for (BundleRequirement need : manifest.getRequirements()) {
            if (isNeededToResolve(need)
                    && offered.stream()
                            .noneMatch(
                                    offer -> offer.getNamespace().equals(need.getNamespace()) && need.matches(offer))) {
                throw new Unmet(jar.symbolicName() + " needs " + describe(need));
            }
        }
    }

    private static boolean isNeededToResolve(BundleRequirement need) {
        Map<String, String> directives = need.getDirectives();
        return directives
                        .getOrDefault(Constants.RESOLUTION_DIRECTIVE, Constants.RESOLUTION_MANDATORY)
                        .equals(Constants.RESOLUTION_MANDATORY)
                && directives
                        .getOrDefault(Constants.EFFECTIVE_DIRECTIVE, Constants.EFFECTIVE_RESOLVE)
                        .equals(Constants.EFFECTIVE_RESOLVE);
    }

    private static String describe(BundleRequirement need) {
        String filter = need.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, need.getNamespace());
        Matcher wanted = PACKAGE.matcher(filter);
        return wanted.find()
                ? "the package %s%s, which no installed bundle exports"
                        .formatted(wanted.group(1), wanted.group(2) == null ? "" : " " + wanted.group(2))
                : filter + ", which no installed bundle provides";
    }
}

package org.undercroft.launcher.framework;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The files that the product consists of: jars in {@code lib/}, and the features in {@code features/}. */
public final class Installation {
    private static final String SUFFIX = ".feature";

    private final Path folder;
    private final SortedMap<String, Feature> features = new TreeMap<>();

    public Installation(Path folder) throws IOException {
        this.folder = folder;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("features"))) {
            for (Path file : files) {
                String fileName = String.valueOf(file.getFileName());
                if (fileName.endsWith(SUFFIX)) {
                    String name = fileName.substring(0, fileName.length() - SUFFIX.length());
                    features.put(name, Feature.read(name, file));
                }
            }
        }
    }

    public static Installation ofThisProcess() throws IOException {
        return new Installation(Path.of(System.getProperty("undercroft.installation", ".")));
    }

    public static String version() {
        return String.valueOf(Installation.class.getPackage().getImplementationVersion());
    }

    public Collection<Feature> features() {
        return features.values();
    }

    public Optional<Feature> featureWith(String command) {
        return features().stream().filter(feature -> feature.has(command)).findFirst();
    }

    /** The commands that can run alone. */
    public List<String> tools() {
        return features().stream()
                .flatMap(feature -> feature.commands().stream())
                .filter(command -> !command.contains(":"))
                .toList();
    }

    Feature feature(String name) throws IOException {
        Feature feature = features.get(name);
        if (feature == null) {
            throw new IOException("there is no feature '%s'; see: feature:list".formatted(name));
        }
        return feature;
    }

    /** The named features, each after all that it needs. */
    public Set<Feature> withNeeds(Collection<String> names) throws IOException {
        return closure(names, Feature::needs);
    }

    public Set<Feature> withNeedsAndUses(Collection<String> names) throws IOException {
        return closure(
                names,
                feature -> Stream.concat(feature.needs().stream(), feature.uses().stream())
                        .toList());
    }

    private Set<Feature> closure(Collection<String> names, Function<Feature, List<String>> beneath) throws IOException {
        Set<Feature> found = new LinkedHashSet<>();
        for (String name : names) {
            Feature feature = feature(name);
            found.addAll(closure(beneath.apply(feature), beneath));
            found.add(feature);
        }
        return found;
    }

    /** The bundles of {@code chosen}, in starting order. */
    public List<Path> jars(Collection<Feature> chosen) {
        return chosen.stream()
                .flatMap(feature -> feature.bundles().stream())
                .distinct()
                .map(name -> folder.resolve("lib").resolve(name + ".jar"))
                .toList();
    }
}

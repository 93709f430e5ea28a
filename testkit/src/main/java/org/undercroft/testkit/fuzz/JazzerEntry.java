package org.undercroft.testkit.fuzz;

/** Hands Jazzer's inputs to the target that {@code fuzz/run} names. */
public final class JazzerEntry {
    private static final FuzzTarget TARGET = target(System.getProperty("undercroft.fuzz.target"));

    private JazzerEntry() {}

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        TARGET.run(input);
    }

    private static FuzzTarget target(String className) {
        try {
            var constructor =
                    Class.forName(className).asSubclass(FuzzTarget.class).getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("there is no target " + className, e);
        }
    }
}

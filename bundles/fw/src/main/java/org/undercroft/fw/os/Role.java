package org.undercroft.fw.os;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undercroft.support.Croft;

/** A JVM cannot fork, so {@code croft fw} starts another of itself, and tells it through the environment what to be. */
public enum Role {
    /** The forwarder that {@code -d} leaves in the background. */
    DAEMON,
    /** The process that stays root, to connect from privileged ports. */
    PORT_HELPER;

    private static final String PREFIX = "CROFT_FW_";

    /** Another {@code croft fw ARGUMENTS}, which reaches its parent through its descriptor {@code channel}. */
    public Spawn spawn(List<String> arguments, int channel) {
        Map<String, String> environment = ordinaryEnvironment();
        environment.put(PREFIX + name(), Integer.toString(channel));
        List<String> words = new ArrayList<>(List.of(Croft.command(), "fw"));
        words.addAll(arguments);
        return new Spawn(Croft.command(), words, environment).detached();
    }

    /** The descriptor that leads to the parent, if this process has this role. */
    public Optional<Integer> channel() {
        return Optional.ofNullable(System.getenv(PREFIX + name())).map(Integer::valueOf);
    }

    /** A copy of this process's environment, without its role. */
    public static Map<String, String> ordinaryEnvironment() {
        Map<String, String> environment = new LinkedHashMap<>(System.getenv());
        for (Role role : values()) {
            environment.remove(PREFIX + role.name());
        }
        return environment;
    }
}

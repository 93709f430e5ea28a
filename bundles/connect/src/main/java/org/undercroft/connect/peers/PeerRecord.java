package org.undercroft.connect.peers;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** All that {@code peers.in} says of one peer. Immutable, and checked when it is made. */
public final class PeerRecord {
    /** How liveness is checked: a ping {@code every} so often, with so many {@code tries} of {@code timeout} each. */
    public record Checks(Duration every, Duration timeout, int tries) {}

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final String name;
    private final SortedMap<String, String> values;
    private final Optional<Endpoint> endpoint;
    private final boolean automatic;
    private final String user;
    private final String key;
    private final List<String> addOptions;
    private final List<String> interfaceOptions = new ArrayList<>();
    private final List<Addressing.Item> local;
    private final List<Addressing.Item> remote = new ArrayList<>();
    private final boolean checksSources;
    private final Optional<Checks> checks;
    private final Map<Hook, List<String>> hooks = new HashMap<>();

    PeerRecord(String name, Values from) {
        this.name = name;
        values = from.all();
        endpoint = from.text("peer")
                .filter(text -> !text.equalsIgnoreCase("PASSIVE"))
                .map(text ->
                        Endpoint.parse(text).orElseThrow(() -> from.bad("peer", "[FAMILY] HOST [PORT], or PASSIVE")));
        automatic = from.flag("auto").orElse(false) && endpoint.isPresent();
        user = from.text("user").orElse(name);
        key = from.text("key").orElse(endpoint.isPresent() ? name : keyThatKnocksAs(name));
        addOptions = addOptions(from, key, endpoint.isEmpty());
        from.matching("ifname", "\\w[\\w.-]{0,14}", "at most 15 letters, digits, '.', '-' or '_'")
                .ifPresent(text -> interfaceOptions.addAll(List.of("-name", text)));
        from.number("mtu", 68, 65_000).ifPresent(mtu -> interfaceOptions.addAll(List.of("-mtu", mtu.toString())));
        local = Addressing.Item.listed(from, "laddr");
        remote.addAll(Addressing.Item.listed(from, "raddr"));
        remote.addAll(Addressing.Item.listed(from, "nets"));
        checksSources = from.flag("source-check").orElse(true);
        Checks timing = new Checks(
                from.time("every", SECOND).orElse(Duration.ofSeconds(30)),
                from.time("timeout", SECOND).orElse(Duration.ofSeconds(5)),
                from.number("retries", 1, 100).orElse(3));
        checks = from.flag("watch").orElse(true) ? Optional.of(timing) : Optional.empty();
        for (Hook hook : Hook.values()) {
            List<String> words = from.command(hook.key());
            // What the original's script does is built in.
            if (!words.isEmpty() && !(hook == Hook.IFUP && words.getFirst().matches("(.*/)?tripe-ifup"))) {
                hooks.put(hook, words);
            }
        }
    }

    /** The tag of the key that a knock under the name {@code [PREFIX.]TAG} has proved. */
    public static String keyThatKnocksAs(String name) {
        return name.substring(name.indexOf('.') + 1);
    }

    public String name() {
        return name;
    }

    /** Every key, after inheritance and substitution. */
    public SortedMap<String, String> values() {
        return values;
    }

    /** Empty for a passive peer, which calls us. */
    public Optional<Endpoint> endpoint() {
        return endpoint;
    }

    public boolean passive() {
        return endpoint.isEmpty();
    }

    public boolean automatic() {
        return automatic;
    }

    public String user() {
        return user;
    }

    public String key() {
        return key;
    }

    /** For the admin command {@code ADD}. */
    public List<String> addOptions() {
        return addOptions;
    }

    /** For the admin command {@code IFCONFIG}. */
    public List<String> interfaceOptions() {
        return List.copyOf(interfaceOptions);
    }

    public Addressing addressing(HostNames names) throws IOException, InterruptedException {
        return Addressing.resolve(local, remote, names);
    }

    public boolean checksSources() {
        return checksSources;
    }

    public Optional<Checks> checks() {
        return checks;
    }

    public Map<Hook, List<String>> hooks() {
        return Map.copyOf(hooks);
    }

    public boolean sameAs(PeerRecord other) {
        return values.equals(other.values) && hooks.equals(other.hooks);
    }

    private static List<String> addOptions(Values from, String key, boolean passive) {
        List<String> options = new ArrayList<>(List.of("-key", key));
        for (String name : List.of("tunnel", "priv", "knock")) {
            from.text(name).ifPresent(value -> options.addAll(List.of("-" + name, value)));
        }
        from.time("keepalive", Duration.ZERO)
                .ifPresent(time -> options.addAll(List.of("-keepalive", Long.toString(time.toSeconds()))));
        for (String name : List.of("cork", "mobile")) {
            if (from.flag(name).orElse(false)) {
                options.add("-" + name);
            }
        }
        if (from.flag("ephemeral").orElse(passive)) {
            options.add("-ephemeral");
        }
        return List.copyOf(options);
    }
}

package org.undercroft.socks.config;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.undercroft.socks.log.Outputs;
import org.undercroft.socks.rules.Egress;
import org.undercroft.socks.rules.Route;
import org.undercroft.socks.rules.Routes;
import org.undercroft.socks.rules.Screening;
import org.undercroft.socks.rules.Terms;

/** Reads the settings that come before the rules. */
final class Globals {
    private static final int DEFAULT_PORT = 1080;
    private static final List<String> FAMILIES = List.of("ipv4", "ipv6");
    private static final Pattern PROCESS_MODEL = Pattern.compile(
            "child\\.max(idle|requests|lifetime)[a-z.]*|cpu\\.(schedule|mask)\\.(mother|monitor|negotiate|request|io)");
    private static final Pattern ERROR_LEVEL = Pattern.compile("(internal|external)\\.log\\.[a-z]+\\.error");

    private final Source source;
    private final Words in;
    private final Methods methods;
    private final TermsParser terms;
    private final Map<InetSocketAddress, Place> internal = new LinkedHashMap<>();
    private final List<InetAddress> external = new ArrayList<>();
    private final Set<String> internalFamilies = new HashSet<>();
    private final Set<String> externalFamilies = new HashSet<>();
    private final Map<String, Place> logOutputs = new LinkedHashMap<>();
    private final Map<String, Place> errorOutputs = new LinkedHashMap<>();
    private final Set<String> compatibility = new HashSet<>();
    private final Set<String> srchost = new HashSet<>();
    private Egress.Rotation rotation = Egress.Rotation.NONE;
    private @Nullable Place rotationPlace;
    private boolean hostsAccess;
    private boolean connectUdp = true;
    private boolean proxiesResolve;
    private boolean debug;
    private int mostRouteFailures = 1;
    private Duration routeDisgrace = Duration.ofMinutes(5);

    Globals(Source source, Methods methods) {
        this.source = source;
        this.in = source.in();
        this.methods = methods;
        this.terms = new TermsParser(source);
    }

    void read(String keyword) {
        Place place = in.last();
        switch (keyword) {
            case "internal" -> readInternal(place);
            case "external" -> readExternal(place);
            case "internal.protocol" -> internalFamilies.addAll(in.choices(keyword, FAMILIES));
            case "external.protocol" -> externalFamilies.addAll(in.choices(keyword, FAMILIES));
            case "external.rotation" -> {
                rotationPlace = place;
                String choice = in.choice(keyword, "none", "route", "same-same");
                rotation = Egress.Rotation.valueOf(choice.replace('-', '_').toUpperCase(Locale.ROOT));
            }
            case "logoutput" -> readOutputs(keyword, logOutputs);
            case "errorlog" -> readOutputs(keyword, errorOutputs);
            case "debug" -> debug = in.number("a level", 0) > 0;
            case "compatibility" ->
                compatibility.addAll(in.choices(keyword, List.of("sameport", "draft-5.05", "reuseaddr")));
            case "srchost" ->
                srchost.addAll(in.choices(
                        keyword,
                        List.of("nodnsmismatch", "nodnsunknown", "checkreplyauth", "nomismatch", "nounknown")));
            case "libwrap.hosts_access" -> readHostsAccess(keyword);
            case "udp.connectdst" -> connectUdp = in.yesOrNo(keyword);
            case "route.maxfail" -> mostRouteFailures = in.number("a number of failures", 0);
            case "route.badexpire" -> routeDisgrace = in.seconds();
            case "resolveprotocol" -> readResolveProtocol(keyword);
            case "extension" -> source.hasNoEffect("extension: " + in.choice(keyword, "bind"), "BIND takes one caller");
            default -> {
                if (!terms.read(keyword) && !methods.readGlobal(keyword) && !skipTuning(keyword)) {
                    throw Parser.unknown(keyword, place, "the settings");
                }
            }
        }
    }

    Map<InetSocketAddress, Place> internal(Place end) {
        Map<InetSocketAddress, Place> usable = new LinkedHashMap<>(internal);
        usable.keySet().removeIf(address -> !isIn(internalFamilies, address.getAddress()));
        if (usable.isEmpty()) {
            throw internal.isEmpty()
                    ? in.commentedOut("internal")
                            .orElse(end)
                            .error("no address to listen on; add a line such as 'internal: 127.0.0.1 port = 1080'")
                    : end.error("no 'internal' address is of the family that 'internal.protocol' asks for");
        }
        return Collections.unmodifiableMap(usable);
    }

    Egress egress(Place end) {
        List<InetAddress> usable = external.stream()
                .filter(address -> isIn(externalFamilies, address))
                .toList();
        if (usable.isEmpty()) {
            throw external.isEmpty()
                    ? Optional.ofNullable(rotationPlace)
                            .or(() -> in.commentedOut("external"))
                            .orElse(end)
                            .error("no address to connect from; add a line such as 'external: eth0'")
                    : end.error("no 'external' address is of the family that 'external.protocol' asks for");
        }
        return new Egress(usable, rotation, compatibility.contains("sameport"));
    }

    Screening screening() {
        return new Screening(
                hostsAccess,
                srchost.contains("nodnsunknown") || srchost.contains("nounknown"),
                srchost.contains("nodnsmismatch") || srchost.contains("nomismatch"),
                srchost.contains("checkreplyauth"));
    }

    Set<Configuration.Flag> flags() {
        Set<Configuration.Flag> flags = EnumSet.noneOf(Configuration.Flag.class);
        if (connectUdp) {
            flags.add(Configuration.Flag.CONNECT_UDP);
        }
        if (compatibility.contains("draft-5.05")) {
            flags.add(Configuration.Flag.CLIENT_CHOOSES_PORT);
        }
        if (proxiesResolve) {
            flags.add(Configuration.Flag.PROXIES_RESOLVE);
        }
        return flags;
    }

    Routes routes(List<Route> routes) {
        return new Routes(routes, mostRouteFailures, routeDisgrace);
    }

    Terms terms() {
        return terms.result("");
    }

    Configuration.Logging logging() {
        return new Configuration.Logging(logOutputs, errorOutputs, debug);
    }

    private void readInternal(Place place) {
        List<InetAddress> addresses = source.addresses();
        int port = ScopeParser.onePort(in).orElse(DEFAULT_PORT);
        addresses.forEach(address -> internal.putIfAbsent(new InetSocketAddress(address, port), place));
    }

    private void readExternal(Place place) {
        for (InetAddress address : source.addresses()) {
            if (address.isAnyLocalAddress()) {
                throw place.error("'external' cannot be the wildcard address; give a real one, or an interface");
            }
            if (!Interfaces.have(address)) {
                source.warn(place, address.getHostAddress() + " is on no interface, so connections from it will fail");
            }
            external.add(address);
        }
    }

    private void readOutputs(String keyword, Map<String, Place> outputs) {
        Place place = in.last();
        for (String output : in.values(keyword)) {
            if (Outputs.isSyslog(output) && Outputs.facilityOf(output).isEmpty()) {
                throw place.error("'%.60s' names no facility; use one such as syslog/daemon".formatted(output));
            }
            outputs.putIfAbsent(output, place);
        }
    }

    private void readHostsAccess(String keyword) {
        hostsAccess = in.yesOrNo(keyword);
        if (hostsAccess) {
            source.vet(in.last(), () -> {
                source.services().wrappers().verify();
                return List.of();
            });
        }
    }

    private void readResolveProtocol(String keyword) {
        String protocol = in.choice(keyword, "udp", "tcp", "fake");
        proxiesResolve = protocol.equals("fake");
        if (protocol.equals("tcp")) {
            source.hasNoEffect("resolveprotocol: tcp", "the system's resolver chooses");
        }
    }

    private boolean skipTuning(String keyword) {
        if (PROCESS_MODEL.matcher(keyword).matches()) {
            source.hasNoEffect(keyword, "the server is one process");
        } else if (ERROR_LEVEL.matcher(keyword).matches()) {
            source.hasNoEffect(keyword, "use 'log: error' in a rule");
        } else {
            return false;
        }
        in.values(keyword);
        return true;
    }

    private static boolean isIn(Set<String> families, InetAddress address) {
        return families.isEmpty() || families.contains(address instanceof Inet4Address ? "ipv4" : "ipv6");
    }
}

package org.undercroft.socks.config;

import static org.undercroft.socks.rules.SocketOption.IP;
import static org.undercroft.socks.rules.SocketOption.IPV6;
import static org.undercroft.socks.rules.SocketOption.SOCKET;
import static org.undercroft.socks.rules.SocketOption.TCP;
import static org.undercroft.socks.rules.SocketOption.UDP;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.SocketOption.Side;

/** Reads keywords such as {@code external.ip.ip_tos}. The numbers are Linux's, on x86-64 and arm64 alike. */
final class SocketOptions {
    private static final Pattern KEYWORD =
            Pattern.compile("(internal|external)\\.(socket|tcp|udp|ip|ipv6)\\.(\\w+)(?:\\.(dscp|prec|tos))?");
    private static final Pattern OLD_KEYWORD = Pattern.compile("socket\\.(recvbuf|sendbuf)\\.(tcp|udp)");
    private static final Pattern ASSURED = Pattern.compile("af([1-4])([1-3])");
    private static final Map<String, Integer> LEVELS =
            Map.of("socket", SOCKET, "tcp", TCP, "udp", UDP, "ip", IP, "ipv6", IPV6);
    private static final Map<String, Integer> NUMBERS = table("""
            so_debug 1  so_dontroute 5  so_broadcast 6  so_sndbuf 7  so_rcvbuf 8  so_keepalive 9  so_oobinline 10
            so_priority 12  so_rcvlowat 18  so_timestamp 29  so_sndbufforce 32  so_rcvbufforce 33  so_mark 36
            tcp_nodelay 1  tcp_maxseg 2  tcp_cork 3  tcp_keepidle 4  tcp_keepintvl 5  tcp_keepcnt 6  tcp_syncnt 7
            tcp_linger2 8  tcp_window_clamp 10  udp_cork 1
            ip_tos 1  ip_ttl 2  ip_mtu_discover 10  ip_recvtos 13  ip_freebind 15  ip_minttl 21
            ipv6_unicast_hops 16  ipv6_mtu_discover 23  ipv6_dontfrag 62  ipv6_tclass 67  ipv6_minhopcount 73""");
    private static final List<String> PRECEDENCES = List.of(
            "routine",
            "priority",
            "immediate",
            "flash",
            "flashoverride",
            "critic_ecp",
            "internetcontrol",
            "netcontrol");
    private static final Map<String, Integer> SERVICES = table("lowdelay 8  throughput 4  reliability 2");
    private static final Set<String> TUNING_ELSEWHERE = Set.of(
            "so_bindany",
            "so_jumbo",
            "so_sndlowat",
            "so_useloopback",
            "tcp_cwnd",
            "tcp_init_cwnd",
            "tcp_maxrt",
            "tcp_noopt",
            "tcp_nopush",
            "tcp_sack_enable",
            "tcp_stdurg",
            "ip_dontfrag",
            "ip_ipcomp_level",
            "ip_portrange");
    private static final Set<String> PROTECTING_ELSEWHERE =
            Set.of("tcp_md5sig", "ip_auth_level", "ip_esp_network_level", "ip_esp_trans_level");

    private final Source source;
    private final Words in;
    private final List<SocketOption> options = new ArrayList<>();
    private final Map<Side, Integer> typeOfService = new EnumMap<>(Side.class);

    SocketOptions(Source source) {
        this.source = source;
        this.in = source.in();
    }

    /** Takes the value of {@code keyword}, if it is a socket option. */
    boolean read(String keyword) {
        Matcher old = OLD_KEYWORD.matcher(keyword);
        Matcher parts = KEYWORD.matcher(keyword);
        if (old.matches()) {
            int option = numberOf(old.group(1).equals("recvbuf") ? "so_rcvbuf" : "so_sndbuf");
            SocketSetting size = new SocketSetting(SOCKET, option, in.number("a number of bytes", 0));
            for (Side side : Side.values()) {
                options.add(new SocketOption(side, size, Optional.of(old.group(2))));
            }
        } else if (parts.matches()) {
            read(keyword, Side.valueOf(parts.group(1).toUpperCase(Locale.ROOT)), parts);
        } else {
            return false;
        }
        return true;
    }

    List<SocketOption> result() {
        return List.copyOf(options);
    }

    private void read(String keyword, Side side, Matcher parts) {
        String level = parts.group(2);
        String name = parts.group(3);
        String field = parts.group(4);
        String text = in.value("a value for '" + keyword + "'");
        if (PROTECTING_ELSEWHERE.contains(name)) {
            throw in.last().error("'" + name + "' cannot be honoured on Linux; remove it");
        }
        if (TUNING_ELSEWHERE.contains(name)) {
            source.hasNoEffect(keyword, "Linux has no such option");
            return;
        }
        boolean numeric = name.matches("[0-9]{1,5}");
        boolean named = NUMBERS.containsKey(name) && name.startsWith(level.equals("socket") ? "so_" : level + "_");
        if ((!numeric && !named) || (field != null && !name.equals("ip_tos"))) {
            throw in.last().error("'%.60s' is not a socket option; give its number if Linux has it".formatted(keyword));
        }
        SocketSetting setting = new SocketSetting(
                Objects.requireNonNull(LEVELS.get(level)),
                numeric ? Integer.parseInt(name) : numberOf(name),
                field == null ? integer(text) : withField(side, field, text));
        options.add(new SocketOption(side, setting, Optional.of(level).filter(List.of("tcp", "udp")::contains)));
    }

    /** The type of service so far, with one of its fields set. */
    private int withField(Side side, String field, String text) {
        int mask = switch (field) {
            case "dscp" -> 0xfc;
            case "prec" -> 0xe0;
            default -> 0x1e;
        };
        int shift = Integer.numberOfTrailingZeros(mask);
        int value = symbol(field, text).orElseGet(() -> integer(text));
        if (value < 0 || value > mask >> shift) {
            throw in.last().error("'%s' goes from 0 to %d".formatted(field, mask >> shift));
        }
        return typeOfService.merge(side, value << shift, (old, bits) -> (old & ~mask) | bits);
    }

    private static Optional<Integer> symbol(String field, String text) {
        Matcher assured = ASSURED.matcher(text);
        return switch (field) {
            case "prec" -> Optional.of(PRECEDENCES.indexOf(text)).filter(index -> index >= 0);
            case "tos" -> Optional.ofNullable(SERVICES.get(text));
            default -> {
                if (assured.matches()) {
                    yield Optional.of(8 * Integer.parseInt(assured.group(1)) + 2 * Integer.parseInt(assured.group(2)));
                }
                yield text.matches("cs[0-7]")
                        ? Optional.of(8 * Integer.parseInt(text.substring(2)))
                        : Optional.of(46).filter(_ -> text.equals("ef"));
            }
        };
    }

    private int integer(String text) {
        try {
            return Integer.decode(text);
        } catch (NumberFormatException _) {
            throw in.last().error("expected a number such as 1 or 0x10, found '%.60s'".formatted(text));
        }
    }

    private static int numberOf(String name) {
        return Objects.requireNonNull(NUMBERS.get(name));
    }

    private static Map<String, Integer> table(String pairs) {
        return Pattern.compile("(\\w+) ([0-9]+)")
                .matcher(pairs)
                .results()
                .collect(Collectors.toUnmodifiableMap(pair -> pair.group(1), pair -> Integer.parseInt(pair.group(2))));
    }
}

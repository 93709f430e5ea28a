package org.undercroft.tripe.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.tripe.server.Diagnosis;

/** The shell's spelling of the admin commands. An option {@code --x} here is {@code -x} there. */
final class PeerCommands {
    private static final Option TIMEOUT = Option.valued("--timeout", "TIME", "how long to wait, such as 30s or 2m");

    /** Turns the {@code INFO} lines of a command that succeeded into output and an exit status. */
    private interface Report {
        int print(Invocation call, List<List<String>> lines) throws IOException;
    }

    private final Servers servers;
    private final Operand peer;

    PeerCommands(Servers servers) {
        this.servers = servers;
        peer = Operand.one("PEER").completedBy(_ -> peerNames());
    }

    List<Command> commands() {
        return List.of(
                Command.named("tripe:add", "Add a peer, and start to agree keys with it")
                        .example("tripe:add --keepalive 25s bob vpn.example.org 4070")
                        .options(
                                Option.valued("--tunnel", "DRIVER", "its tunnel driver")
                                        .completedBy(_ -> ServerOptions.driverNames(servers.platform())),
                                Option.valued("--key", "TAG", "its public key (default: its name)"),
                                Option.valued("--priv", "TAG", "the private key to use with it"),
                                Option.valued("--keepalive", "TIME", "never stay silent for longer than this"),
                                Option.valued(
                                        "--knock", "NAME", "introduce ourselves as [PREFIX.]TAG, from any address"),
                                Option.flag("--cork", "stay silent until it speaks"),
                                Option.flag("--mobile", "follow it when its address changes"),
                                Option.flag("--ephemeral", "remove it when it says goodbye"))
                        .operands(Operand.one("PEER"), Operand.one("HOST"), Operand.optional("PORT"))
                        .runs(forward("ADD", PeerCommands::plain)),
                onPeer("tripe:kill", "Remove a peer, with its keys and its tunnel")
                        .options(Option.flag("--quiet", "do not say goodbye"))
                        .runs(forward("KILL", PeerCommands::plain)),
                Command.named("tripe:ifconfig", "Bring a peer's interface up, and give it addresses and routes")
                        .example("tripe:ifconfig bob --address 10.9.0.1/24 --route 192.168.7.0/24")
                        .options(
                                Option.valued("--address", "ADDR/LEN", "an address for our end; may be repeated"),
                                Option.valued(
                                        "--route", "NET/LEN", "a network to reach through the peer; may be repeated"),
                                Option.valued(
                                        "--mtu", "N", "the largest packet (default: 1420, or what the path allows)"))
                        .operands(peer)
                        .runs(forward("IFCONFIG", PeerCommands::plain)),
                onPeer("tripe:wait", "Wait until keys are agreed with a peer, for 30 seconds unless told otherwise")
                        .options(TIMEOUT)
                        .runs(forward("KXWAIT", PeerCommands::plain)),
                onPeer("tripe:rekey", "Start to agree new keys with a peer")
                        .runs(forward("FORCEKX", PeerCommands::plain)),
                onPeer("tripe:ping", "Ping a peer's server, in the clear")
                        .options(TIMEOUT)
                        .runs(forward("PING", ping("ping"))),
                onPeer("tripe:eping", "Ping a peer's server, under the agreed keys")
                        .options(TIMEOUT)
                        .runs(forward("EPING", ping("encrypted ping"))),
                onPeer("tripe:diagnose", "Say why the link to a peer is down; the status is 0 only if it is healthy")
                        .runs(forward("DIAGNOSE", PeerCommands::diagnosis)),
                onPeer("tripe:info", "Show how a peer was added, and its keys")
                        .with(Command.Trait.LISTING)
                        .runs(forward("PEERINFO", PeerCommands::pairs)),
                onPeer("tripe:stats", "Show a peer's counters")
                        .with(Command.Trait.LISTING)
                        .runs(forward("STATS", PeerCommands::pairs)),
                Command.named("tripe:algs", "Show the algorithms of our main key, or of a peer")
                        .example("tripe:algs bob")
                        .operands(Operand.optional("PEER").completedBy(_ -> peerNames()))
                        .with(Command.Trait.LISTING)
                        .runs(forward("ALGS", PeerCommands::pairs)),
                Command.named("tripe:reload", "Pick up changed keyrings now")
                        .example("tripe:reload")
                        .runs(forward("RELOAD", PeerCommands::plain)),
                Command.named("tripe:admin", "Run any command of the admin protocol, and print its INFO lines")
                        .example("tripe:admin SVCLIST")
                        .operands(Operand.one("COMMAND"), Operand.any("ARGUMENT"))
                        .with(Command.Trait.OPTIONS_FIRST)
                        .runs(call -> plain(call, servers.require().call(call.operands()))));
    }

    private Command.Builder onPeer(String name, String summary) {
        return Command.named(name, summary).example(name + " bob").operands(peer);
    }

    private Command.Action forward(String verb, Report report) {
        return call -> {
            List<String> words = new ArrayList<>(List.of(verb));
            for (Option option : new LinkedHashSet<>(call.options())) {
                String spelling = option.toString().substring(1);
                if (option.label().isPresent()) {
                    call.values(option).forEach(value -> words.addAll(List.of(spelling, value)));
                } else if (!spelling.equals("-json")) {
                    words.add(spelling);
                }
            }
            words.addAll(call.operands());
            try {
                return report.print(call, servers.require().call(words));
            } catch (AdminFailure failure) {
                throw failure.tokens().getFirst().matches("bad-.*|invalid-port")
                        ? new UsageException(Problems.describe(failure))
                        : failure;
            }
        };
    }

    private List<String> peerNames() throws IOException {
        try {
            return servers.require().call(List.of("LIST")).stream()
                    .map(List::getFirst)
                    .toList();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return List.of();
        }
    }

    private static int plain(Invocation call, List<List<String>> lines) throws IOException {
        for (List<String> line : lines) {
            call.println(AdminLines.join(line));
        }
        return 0;
    }

    private static int pairs(Invocation call, List<List<String>> lines) throws IOException {
        Map<String, String> row = new LinkedHashMap<>();
        lines.stream().flatMap(List::stream).map(pair -> pair.split("=", 2)).forEach(pair -> row.put(pair[0], pair[1]));
        call.list(List.of(row), () -> {
            for (Map.Entry<String, String> pair : row.entrySet()) {
                call.println("%-22s%s".formatted(pair.getKey(), Printable.of(pair.getValue())));
            }
        });
        return 0;
    }

    private static Report ping(String kind) {
        return (call, lines) -> {
            List<String> result = lines.getFirst();
            String name = call.operands().getFirst();
            if (!result.getFirst().equals("ping-ok")) {
                throw new CroftException(
                        "'%s' did not answer the %s; find out why with: tripe:diagnose %s".formatted(name, kind, name));
            }
            call.println("%s answered the %s in %s ms".formatted(name, kind, result.getLast()));
            return 0;
        };
    }

    private static int diagnosis(Invocation call, List<List<String>> lines) throws IOException {
        call.println(Printable.of(
                call.operands().getFirst() + ": " + lines.getFirst().getLast()));
        return lines.getFirst().getFirst().equals(Diagnosis.HEALTHY) ? 0 : 1;
    }
}

package org.undercroft.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Option;
import org.undercroft.commands.Help;
import org.undercroft.commands.Syntax;

/** Pages in man(7). {@code croft-fw} describes the tool {@code fw} and the commands {@code fw:*}, and so on. */
final class ManPages {
    private final String version;
    private final String date;
    private final SortedMap<String, List<Syntax>> pages = new TreeMap<>();

    ManPages(String version, String date, List<Syntax> commands) {
        this.version = version;
        this.date = date;
        for (Syntax command : commands) {
            pages.computeIfAbsent("croft-" + scope(command), _ -> new ArrayList<>())
                    .add(command);
        }
    }

    Set<String> names() {
        return pages.keySet();
    }

    /** croft(1), from what {@code croft --help} prints and the commands that only its shell has. */
    String main(String usage, List<Syntax> shellCommands) {
        Roff page = start("croft", "VPN, port forwarder, SOCKS server, keyring, file encryption and signing");
        page.request("SH", "SYNOPSIS").verbatim(usage.lines().toList());
        page.request("SH", "TOOLS AND NODE COMMANDS");
        pages.forEach((name, commands) ->
                page.request("TP").request("BR", name, "(1)").text(summary(commands)));
        page.request("SH", "SHELL COMMANDS").text("In the shell, help lists these and the language's keywords.");
        shellCommands.forEach(command -> subsection(page, command, ""));
        page.request("SH", "EXIT STATUS").text("0 for success, 1 for failure, and 2 for misuse.");
        return page.request("SH", "SEE ALSO")
                .text("The full manual is in the package's docs folder: /usr/share/doc/undercroft/docs on Debian.")
                .toString();
    }

    String page(String name) {
        List<Syntax> commands = pages.getOrDefault(name, List.of());
        Roff page = start(name, summary(commands));
        List<Syntax> scoped = new ArrayList<>();
        for (Syntax command : commands) {
            if (isScoped(command)) {
                scoped.add(command);
            } else {
                describeTool(page, command);
            }
        }
        if (!scoped.isEmpty()) {
            page.request("SH", "NODE COMMANDS")
                    .text("These act on the node in $CROFT_HOME, and work in its shell too.");
            scoped.forEach(command -> subsection(page, command, "croft "));
        }
        return page.request("SH", "SEE ALSO").request("BR", "croft", "(1)").toString();
    }

    private Roff start(String name, String summary) {
        return new Roff()
                .request("TH", name.toUpperCase(Locale.ROOT), "1", date, "Undercroft " + version, "Undercroft Manual")
                .request("nh")
                .request("ad", "l")
                .request("SH", "NAME")
                .text(name + " - " + summary);
    }

    private static void describeTool(Roff page, Syntax tool) {
        page.request("SH", "SYNOPSIS").request("B", "croft " + usage(tool));
        options(page.request("SH", "OPTIONS"), tool);
        page.request("SH", "EXAMPLES").text("As typed in croft's shell:");
        page.verbatim(tool.command().examples());
        if (tool.dispatches()) {
            subcommands(page.request("SH", "COMMANDS"), tool, "croft ");
        }
    }

    private static void subsection(Roff page, Syntax command, String prefix) {
        page.request("SS", prefix + usage(command)).text(command.command().summary() + ".");
        options(page, command);
        page.verbatim(command.command().examples());
        subcommands(page, command, prefix);
    }

    private static void subcommands(Roff page, Syntax parent, String prefix) {
        for (Command subcommand : parent.command().subcommands()) {
            subsection(page, parent.subcommand(subcommand.name()), prefix);
        }
    }

    private static void options(Roff page, Syntax command) {
        for (Option option : command.options()) {
            String label = option.label().map(value -> " " + value).orElse("");
            page.request("TP")
                    .request("BI", String.join(", ", option.spellings()), label)
                    .text(option.description());
        }
    }

    private static String usage(Syntax command) {
        return Help.usage(command).substring("Usage: ".length());
    }

    private static String summary(List<Syntax> commands) {
        Syntax first = commands.getFirst();
        return isScoped(first)
                ? "A node's " + scope(first) + " commands"
                : first.command().summary();
    }

    private static boolean isScoped(Syntax command) {
        return command.fullName().contains(":");
    }

    private static String scope(Syntax command) {
        return command.fullName().split(":", 2)[0];
    }
}

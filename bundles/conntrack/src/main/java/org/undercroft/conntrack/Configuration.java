package org.undercroft.conntrack;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.undercroft.support.service.Ini;
import org.undercroft.support.service.Subnet;

/**
 * The file {@code conntrack.conf}.
 *
 * @param testAddresses one of each family
 * @param monitors the names of those to run
 */
record Configuration(List<InetAddress> testAddresses, Set<String> monitors, List<Group> groups) {
    private static final List<InetAddress> USUAL_TEST_ADDRESSES =
            List.of(InetAddress.ofLiteral("1.2.3.4"), InetAddress.ofLiteral("2001::1"));
    private static final String USUAL_MONITOR = "netlink";
    private static final String SAFETY_NET = "timer";

    /** Where the original's parser wanted the settings. */
    private static final String SETTINGS_SECTION = "DEFAULT";

    private static final int MAX_NETWORKS = 4096;

    /** Throws a {@link CroftException} that names the first bad line. */
    static Configuration of(Ini file) {
        List<Ini.Entry> settings = new ArrayList<>(file.preamble());
        List<Ini.Section> sections = new ArrayList<>();
        for (Ini.Section section : file.sections()) {
            if (section.name().equals(SETTINGS_SECTION)) {
                settings.addAll(section.entries());
            } else {
                sections.add(section);
            }
        }
        List<InetAddress> tests = new ArrayList<>();
        Set<String> monitors = new TreeSet<>();
        for (Ini.Entry setting : settings) {
            switch (setting.key()) {
                case "test-addr" -> words(setting).forEach(word -> addTestAddress(tests, word, setting.place()));
                case "monitors" -> monitors.addAll(words(setting));
                default ->
                    throw setting.place()
                            .error(
                                    "only test-addr and monitors come before the first [GROUP], not '%s'",
                                    setting.key());
            }
        }
        USUAL_TEST_ADDRESSES.stream()
                .filter(usual -> inFamilyOf(usual, tests).isEmpty())
                .forEach(tests::add);
        if (monitors.isEmpty()) {
            monitors.add(USUAL_MONITOR);
        }
        monitors.add(SAFETY_NET);
        return new Configuration(tests, monitors, groups(sections, tests));
    }

    private static void addTestAddress(List<InetAddress> tests, String word, Ini.Place place) {
        InetAddress address = Subnet.address(word, place);
        if (inFamilyOf(address, tests).isPresent()) {
            throw place.error("there may be only one IPv4 and one IPv6 test-addr");
        }
        tests.add(address);
    }

    private static List<Group> groups(List<Ini.Section> sections, List<InetAddress> tests) {
        List<Group> groups = new ArrayList<>();
        Map<String, String> owners = new HashMap<>();
        int networks = 0;
        for (Ini.Section section : sections) {
            List<Group.Rule> rules = new ArrayList<>();
            for (Ini.Entry entry : section.entries()) {
                List<Group.Rule> more = rules(entry, tests, MAX_NETWORKS - networks);
                String owner = owners.computeIfAbsent(entry.key(), _ -> section.name());
                if (more.getFirst().namesPeer() && !owner.equals(section.name())) {
                    throw entry.place()
                            .error("'%s' is in [%s] too; a peer may be in only one group", entry.key(), owner);
                }
                networks += more.size();

                rules.addAll(more);
            }
            groups.add(new Group(section.name(), rules));
        }
        return groups;
    }

    private static List<Group.Rule> rules(Ini.Entry entry, List<InetAddress> tests, int room) {
        Ini.Place place = entry.place();
        List<String> words = words(entry);
        Optional<InetAddress> remote = Optional.of(words.getFirst())
                .filter(word -> words.size() > 1 && !word.contains("/"))
                .map(word -> Subnet.address(word, place));
        List<InetAddress> remotes = remote.map(List::of).orElse(tests);
        List<Group.Rule> rules = new ArrayList<>();
        for (String word : words.subList(remote.isPresent() ? 1 : 0, words.size())) {
            for (Subnet network : networks(word, remotes, place)) {
                InetAddress towards = inFamilyOf(network.address(), remotes)
                        .orElseThrow(() -> place.error("'%s' and the remote address are of different families", word));
                rules.add(new Group.Rule(entry.key(), towards, remote.isPresent(), network.network(), place.line()));
            }
            if (rules.size() > room) {
                throw place.error("there are more than %d networks", MAX_NETWORKS);
            }
        }
        return rules;
    }

    private static List<Subnet> networks(String word, List<InetAddress> remotes, Ini.Place place) {
        if (word.equals("0/0")) {
            return remotes.stream().map(remote -> new Subnet(remote, 0)).toList();
        }
        if (!word.contains("/")) {
            throw place.error("expected TAG = [REMOTE-ADDR] NETWORK/MASK in a group, but '%s' has no mask", word);
        }
        return List.of(Subnet.parse(word, place));
    }

    /** The words before any comment. */
    private static List<String> words(Ini.Entry entry) {
        List<String> words = Ini.words(entry.value().split("[#;]", 2)[0]);
        if (words.isEmpty()) {
            throw entry.place().error("'%s' has no value", entry.key());
        }
        return words;
    }

    private static Optional<InetAddress> inFamilyOf(InetAddress address, List<InetAddress> candidates) {
        return candidates.stream()
                .filter(each -> Subnet.sameFamily(each, address))
                .findFirst();
    }
}

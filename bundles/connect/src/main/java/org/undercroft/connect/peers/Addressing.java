package org.undercroft.connect.peers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.undercroft.support.service.Ini;
import org.undercroft.support.service.Subnet;

/** The addresses inside a tunnel: ours, and the networks that lie behind the peer. */
public record Addressing(List<Subnet> local, List<Subnet> remote) {
    /** One word of {@code laddr}, {@code raddr} or {@code nets}, which may hold a host's name. */
    record Item(String text, Ini.Place place) {
        /** Checks now whatever needs no lookup. */
        static List<Item> listed(Values values, String key) {
            Ini.Place place = values.placeOf(key);
            List<String> words = Ini.words(values.text(key).orElse(""));
            words.stream().filter(word -> !HostNames.appearIn(word)).forEach(word -> Subnet.parse(word, place));
            return words.stream().map(word -> new Item(word, place)).toList();
        }
    }

    static Addressing resolve(List<Item> local, List<Item> remote, HostNames names)
            throws IOException, InterruptedException {
        return new Addressing(
                resolve(local, names),
                resolve(remote, names).stream().map(Subnet::network).toList());
    }

    private static List<Subnet> resolve(List<Item> items, HostNames names) throws IOException, InterruptedException {
        List<Subnet> subnets = new ArrayList<>();
        for (Item item : items) {
            subnets.add(Subnet.parse(names.resolve(item.text), item.place));
        }
        return subnets;
    }
}

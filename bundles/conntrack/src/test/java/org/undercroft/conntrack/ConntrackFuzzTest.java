package org.undercroft.conntrack;

import static org.assertj.core.api.Assertions.assertThat;

import org.undercroft.api.CroftException;
import org.undercroft.support.service.Ini;
import org.undercroft.support.service.Subnet;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A refusal of conntrack.conf names its place, and every rule tests an address of its network's family. */
class ConntrackFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        unless(CroftException.class, "conf:", () -> Configuration.of(Ini.parse("conf", text(input))))
                .ifPresent(configuration -> {
                    assertThat(configuration.testAddresses()).hasSize(2);
                    assertThat(configuration.groups().stream().flatMap(group -> group.rules().stream()))
                            .allMatch(rule -> Subnet.sameFamily(
                                    rule.remote(), rule.network().address()));
                });
    }
}

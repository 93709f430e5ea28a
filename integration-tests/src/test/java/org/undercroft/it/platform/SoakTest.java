package org.undercroft.it.platform;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** A few cycles of the soak, which fails on any byte lost or connection refused while the gateways are replaced. */
class SoakTest {
    @Test
    void everyGatewayCarriesOnThroughUpgrades() {
        Needs.root();
        Needs.tools("ip", "python3");
        String soak = Checkout.root().resolve("benchmarks/soak").toString();
        Outcome outcome = Program.of(soak, "--cycles", "2", "--minutes", "0", "--pause", "120", "--growth", "200")
                .untuned()
                .succeeds();
        assertThat(outcome.out()).contains("cycle 2,", "fw and tunnel: ");
    }
}

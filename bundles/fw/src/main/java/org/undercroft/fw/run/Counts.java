package org.undercroft.fw.run;

import java.util.concurrent.atomic.LongAdder;

/** What has become of a forwarder's clients. */
public record Counts(LongAdder accepted, LongAdder refused, LongAdder failed) {
    Counts() {
        this(new LongAdder(), new LongAdder(), new LongAdder());
    }
}

package org.undercroft.socks.config;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.socks.rules.Limits;

/** Reads the {@code session.*} keywords of one rule. */
final class LimitsParser {
    private static final Pattern RATE = Pattern.compile("([0-9]+)[ \\t]*/[ \\t]*([0-9]+)");

    private final Words in;
    private OptionalInt most = OptionalInt.empty();
    private OptionalInt mostPerAddress = OptionalInt.empty();
    private Optional<Limits.Rate> rate = Optional.empty();
    private Optional<Limits.Rate> ratePerAddress = Optional.empty();
    private boolean inheritable = true;
    private boolean keyed;

    LimitsParser(Words in) {
        this.in = in;
    }

    /** Takes the values of {@code keyword}, if it is one of these. */
    boolean read(String keyword) {
        switch (keyword) {
            case "session.max", "maxsessions" -> most = sessions();
            case "session.state.max" -> mostPerAddress = sessions();
            case "session.throttle" -> rate = rate();
            case "session.state.throttle" -> ratePerAddress = rate();
            case "session.inheritable" -> inheritable = in.yesOrNo(keyword);
            case "session.state.key" -> keyed = in.choice(keyword, "from").equals("from");
            default -> {
                return false;
            }
        }
        return true;
    }

    Optional<Limits> result(Place start) {
        boolean perAddress = mostPerAddress.isPresent() || ratePerAddress.isPresent();
        if (perAddress && !keyed) {
            throw start.error("this rule's 'session.state' limits need 'session.state.key: from'");
        }
        return perAddress || most.isPresent() || rate.isPresent()
                ? Optional.of(new Limits(
                        new Limits.Limit(most, rate), new Limits.Limit(mostPerAddress, ratePerAddress), inheritable))
                : Optional.empty();
    }

    private OptionalInt sessions() {
        return OptionalInt.of(in.number("a number of sessions", 0));
    }

    private Optional<Limits.Rate> rate() {
        Matcher rate = in.take(RATE).orElseThrow(() -> in.expected("sessions and seconds, such as 10/1"));
        return Optional.of(new Limits.Rate(
                (int) in.number(rate.group(1), "a number of sessions", 0, Integer.MAX_VALUE),
                Duration.ofSeconds(in.number(rate.group(2), "a number of seconds", 1, Integer.MAX_VALUE))));
    }
}

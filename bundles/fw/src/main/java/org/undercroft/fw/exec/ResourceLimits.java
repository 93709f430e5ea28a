package org.undercroft.fw.exec;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.Setting;
import org.undercroft.api.forward.Settings;
import org.undercroft.api.forward.Words;
import org.undercroft.support.NativeFunction;

/** The {@code rlimit} options. */
final class ResourceLimits {
    /** In the order of the kernel's numbers. */
    private static final List<String> RESOURCES = List.of(
            "cpu",
            "fsize",
            "data",
            "stack",
            "core",
            "rss",
            "nproc",
            "nofile",
            "memlock",
            "as",
            "locks",
            "sigpending",
            "msgqueue",
            "nice",
            "rtprio",
            "rttime");

    private static final long INFINITY = -1;
    private static final Pattern AMOUNT = Pattern.compile("([0-9]{1,18})([kmgKMG]?)");
    private static final NativeFunction GETRLIMIT = NativeFunction.libc("getrlimit");

    static final Setting<Change> SETTING = new Setting<>(
            "exec.rlimit." + String.join("|", RESOURCES),
            "[.hard|.soft] [=] NUMBER[k|m|g]|unlimited",
            ResourceLimits::readChange);

    /** A new value for the soft limit, the hard one or both. */
    record Change(String resource, boolean soft, boolean hard, long value) {}

    /** A resource's limits, which are unsigned. */
    record Limit(String name, int resource, long soft, long hard) {}

    private ResourceLimits() {}

    static List<Limit> of(Settings settings) {
        return settings.all(SETTING).stream().collect(Collectors.groupingBy(Change::resource)).values().stream()
                .map(ResourceLimits::combine)
                .toList();
    }

    private static Limit combine(List<Change> changes) {
        Limit own = ofThisProcess(changes.getFirst().resource());
        long hard = last(changes, Change::hard).orElse(own.hard());
        long soft = last(changes, Change::soft).orElse(Long.compareUnsigned(own.soft(), hard) < 0 ? own.soft() : hard);
        if (Long.compareUnsigned(soft, hard) > 0) {
            throw new CroftException(
                    "the soft rlimit.%s is above the hard one, which is %d".formatted(own.name(), hard));
        }
        return new Limit(own.name(), own.resource(), soft, hard);
    }

    private static Optional<Long> last(List<Change> changes, Predicate<Change> wanted) {
        return changes.reversed().stream().filter(wanted).map(Change::value).findFirst();
    }

    private static Limit ofThisProcess(String name) {
        int resource = RESOURCES.indexOf(name);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment pair = arena.allocate(JAVA_LONG, 2);
            GETRLIMIT.unchecked(resource, pair.address());
            return new Limit(name, resource, pair.getAtIndex(JAVA_LONG, 0), pair.getAtIndex(JAVA_LONG, 1));
        }
    }

    private static Change readChange(String resource, Words in) {
        boolean both = !in.skip('.');
        boolean hard = both || in.choice("'hard' or 'soft'", Map.of("hard", true, "soft", false));
        in.skip('=');
        long value = in.skip("unlimited", "infinite")
                ? INFINITY
                : in.value("an amount such as 60 or 512m, or 'unlimited'", ".", ResourceLimits::amount);
        return new Change(resource, both || !hard, hard, value);
    }

    private static Optional<Long> amount(String word) {
        Matcher amount = AMOUNT.matcher(word);
        if (!amount.matches()) {
            return Optional.empty();
        }
        long number = Long.parseLong(amount.group(1));
        String unit = amount.group(2).toLowerCase(Locale.ROOT);
        int shift = unit.isEmpty() ? 0 : 10 * (1 + "kmg".indexOf(unit));
        return shift < Long.numberOfLeadingZeros(number) ? Optional.of(number << shift) : Optional.empty();
    }
}

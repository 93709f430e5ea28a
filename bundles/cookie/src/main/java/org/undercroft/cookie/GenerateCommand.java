package org.undercroft.cookie;

import java.io.IOException;
import java.time.Instant;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.support.TimeZones;

/** {@code cookie generate}. */
final class GenerateCommand {
    private static final Option BITS =
            Option.valued("-b --bits", "BITS", "The size of the token, a multiple of 8 (default: 32)");
    private static final Option EXPIRE =
            Option.valued("-e --expire", "DATE", "When the cookie expires, or forever (default: +1 week)");

    private final CookieKeys keys;
    private final Dates dates;
    private final Option keyTag;

    GenerateCommand(CookieKeys keys, Dates dates) {
        this.keys = keys;
        this.dates = dates;
        keyTag = Option.valued("-k --key", "TAG", "The key to use (default: the tag or type cookie)")
                .completedBy(keys::names);
    }

    Command command() {
        return Command.named("generate", "Print a new cookie, valid only together with DATA")
                .example("cookie generate -b 128 -e '+2 days' alice@example.org")
                .options(BITS, EXPIRE, keyTag)
                .operands(Operand.optional("DATA"))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        int bits = call.number(BITS, 8, Cookie.MOST_BITS).orElse(Cookie.DEFAULT_BITS);
        if (bits % 8 != 0) {
            throw new UsageException("--bits must be a multiple of 8");
        }
        byte[] data = Cookie.data(call.operands(), 0);
        Instant now = Instant.now();
        Instant expiry = dates.parse(call.value(EXPIRE).orElse("+1 week"), now, TimeZones.of(call));

        Key key = keys.read(call).require(call.value(keyTag).orElse("cookie"));
        checkLifetime(key, expiry, now);
        Mac mac = keys.macOf(key);
        if (bits > 8 * mac.tagSize()) {
            throw new CroftException(
                    "%s gives at most %d bits; ask for fewer".formatted(mac.name(), 8 * mac.tagSize()));
        }
        Cookie cookie = Cookie.issue(key.id(), expiry, bits, keys.keyed(mac, key, call), data);
        keys.keepUntil(key, expiry, call);

        if (mac.weak()) {
            call.warn("warning: %s is weak; make a better key with: key new --for cookie TAG".formatted(mac.name()));
        }
        if (!expiry.isAfter(now)) {
            call.warn("warning: the cookie has expired already");
        }
        call.println(cookie.text());
        return 0;
    }

    private static void checkLifetime(Key key, Instant expiry, Instant now) {
        if (key.expiredAt(now)) {
            throw new KeyException(
                    KeyException.Reason.EXPIRED,
                    "key '%s' has expired; create another with: key new --for cookie TAG".formatted(key.name()));
        }
        if (expiry.equals(Key.FOREVER) && !key.expiry().equals(Key.FOREVER)) {
            throw new CroftException(
                    "key '%s' will expire, so it cannot make a cookie that never does".formatted(key.name()));
        }
    }
}

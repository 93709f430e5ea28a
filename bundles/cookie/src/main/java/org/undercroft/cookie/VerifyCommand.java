package org.undercroft.cookie;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.OptionalInt;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.TimeZones;

/** {@code cookie verify}. Every reason to reject a cookie becomes a {@code FAIL} line. */
final class VerifyCommand {
    private static final Option BITS = Option.valued("-b --bits", "BITS", "Accept only a token of exactly this size");
    private static final Option LEAST_BITS =
            Option.valued("-m --min-bits", "BITS", "Accept only a token of at least this size (default: 32)");
    private static final Option FOREVER = Option.flag("-f --forever", "Accept a cookie that never expires");
    private static final Option UTC = Option.flag("-u --utc", "Show the expiry time in UTC");
    private static final Option QUIET = Option.flag("-q --quiet", "Print nothing, or cancel a -v");
    private static final Option VERBOSE =
            Option.flag("-v --verbose", "Show the key id and expiry; again for the token's size");

    // The verbosity at which each kind of line is printed.
    private static final int VERDICT = 1;
    private static final int HEADER = 2;
    private static final int WIDTH = 3;

    private final CookieKeys keys;

    VerifyCommand(CookieKeys keys) {
        this.keys = keys;
    }

    Command command() {
        return Command.named("verify", "Check a cookie, and the data that it was made for")
                .example("cookie verify -m 128 $cookie alice@example.org")
                .options(BITS, LEAST_BITS, FOREVER, UTC, QUIET, VERBOSE)
                .operands(Operand.one("COOKIE"), Operand.optional("DATA"))
                .runs(this::run);
    }

    private int run(Invocation call) throws IOException {
        OptionalInt exactBits = call.number(BITS, 8, Cookie.MOST_BITS);
        int leastBits = call.number(LEAST_BITS, 0, Cookie.MOST_BITS).orElse(exactBits.orElse(Cookie.DEFAULT_BITS));
        if (exactBits.isPresent() && (exactBits.getAsInt() % 8 != 0 || exactBits.getAsInt() < leastBits)) {
            throw new UsageException("--bits must be a multiple of 8, and no less than --min-bits");
        }
        Keyring keyring = keys.read(call);
        try {
            Cookie cookie = Cookie.parse(call.operands().getFirst());
            describe(cookie, call);
            checkWidth(cookie.tokenBits(), exactBits, leastBits);
            authenticate(cookie, keyring, call);
            checkExpiry(cookie.expiry(), call.has(FOREVER));
        } catch (UsageException e) {
            throw e;
        } catch (CroftException e) {
            say(call, VERDICT, "FAIL " + Printable.of(Problems.describe(e)));
            return 1;
        }
        say(call, VERDICT, "OK");
        return 0;
    }

    private static void describe(Cookie cookie, Invocation call) throws IOException {
        if (verbosity(call) >= HEADER) {
            ZoneId zone = call.has(UTC) ? ZoneOffset.UTC : TimeZones.of(call);
            call.println("INFO keyid = " + HexFormat.of().toHexDigits(cookie.keyId()));
            call.println("INFO expiry = "
                    + (cookie.expiry().equals(Key.FOREVER) ? "forever" : TimeZones.format(cookie.expiry(), zone)));
        }
        say(call, WIDTH, "INFO authentication token width = " + cookie.tokenBits() + " bits");
    }

    private static void checkWidth(int bits, OptionalInt exact, int least) {
        if (bits != exact.orElse(bits)) {
            throw new CroftException("the token has %d bits, not %d".formatted(bits, exact.getAsInt()));
        }
        if (bits < least) {
            throw new CroftException("the token has %d bits, fewer than %d".formatted(bits, least));
        }
    }

    private void authenticate(Cookie cookie, Keyring keyring, Invocation call) throws IOException {
        Key key = keyring.byId(cookie.keyId())
                .orElseThrow(() -> new CroftException("the keyring has no key %08x".formatted(cookie.keyId())));
        if (!cookie.isAuthentic(keys.keyed(keys.macOf(key), key, call), Cookie.data(call.operands(), 1))) {
            throw new CroftException("bad authentication token: the cookie is forged, altered or for other data");
        }
    }

    private static void checkExpiry(Instant expiry, boolean mayBeEternal) {
        if (expiry.equals(Key.FOREVER) && !mayBeEternal) {
            throw new CroftException("the cookie never expires; accept such cookies with -f");
        }
        if (!expiry.isAfter(Instant.now())) {
            throw new CroftException("the cookie has expired");
        }
    }

    private static void say(Invocation call, int level, String line) throws IOException {
        if (verbosity(call) >= level) {
            call.println(line);
        }
    }

    private static int verbosity(Invocation call) {
        int level = VERDICT;
        for (Option option : call.options()) {
            if (option.equals(VERBOSE)) {
                level++;
            } else if (option.equals(QUIET)) {
                level = Math.max(0, level - 1);
            }
        }
        return level;
    }
}

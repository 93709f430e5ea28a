package org.undercroft.support.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;

/**
 * Compares passwords with slow hashes, a few at a time. A client sends its password with every connection, so a success
 * is remembered for a while, as a MAC under a key that never leaves memory. The MAC covers the stored hash, so a change
 * of password takes effect at once.
 */
public final class PasswordChecks {
    /** The one reason for every failure that must not show whether the user exists. */
    public static final Decision WRONG = Decision.refuse("unknown user or wrong password");

    private static final String MAC = "HmacSHA256";
    private static final int MOST_REMEMBERED = 4096;
    private static final Duration MEMORY = Duration.ofMinutes(1);

    /** Longer than usual hashes take, and so hides which kind was tried. */
    private static final Duration QUICKEST_REFUSAL = Duration.ofMillis(250);

    /** A stored hash, and the slow function that tests a password against it. */
    public interface Hashed {
        String text();

        boolean matches(byte[] password) throws IOException;
    }

    private final Turns turns = new Turns(Math.max(4, Runtime.getRuntime().availableProcessors() / 2));

    /** When each was proved, oldest first. */
    private final SequencedMap<String, Long> successes = new LinkedHashMap<>();

    private byte @Nullable [] key;

    /**
     * Whether the client's password matches {@code stored}.
     *
     * @param stored empty if the user is unknown or may not log in
     * @param decoy takes the time that a real hash would, when there is none
     */
    public boolean passes(Claim claim, Optional<? extends Hashed> stored, Hashed decoy) throws IOException {
        long start = System.nanoTime();
        byte[] password = claim.password().orElse(new byte[0]);
        boolean eligible = stored.isPresent() && isUsable(password);
        Hashed hash = stored.isPresent() ? stored.get() : decoy;
        String proof = proof(hash, password);
        // Of a burst of connections, only the first need do the work.
        boolean passed = (eligible && remembers(proof))
                || turns.take(claim, () -> (eligible && remembers(proof)) || tryOut(hash, password, eligible, proof));
        if (!passed) {
            OwnThread.sleep(QUICKEST_REFUSAL.minusNanos(System.nanoTime() - start));
        }
        return passed;
    }

    /** Whether a password is neither empty nor one that C would cut short. */
    public static boolean isUsable(byte[] password) {
        return password.length > 0 && IntStream.range(0, password.length).allMatch(i -> password[i] != 0);
    }

    private boolean tryOut(Hashed hash, byte[] password, boolean eligible, String proof) throws IOException {
        boolean passed = OwnThread.run("auth-hash", () -> hash.matches(password)) && eligible;
        if (passed) {
            remember(proof);
        }
        return passed;
    }

    private String proof(Hashed hash, byte[] password) {
        try {
            Mac mac = Mac.getInstance(MAC);
            mac.init(new SecretKeySpec(key(), MAC));
            mac.update((hash.text() + "\0").getBytes(UTF_8));
            return HexFormat.of().formatHex(mac.doFinal(password));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + MAC, e);
        }
    }

    private synchronized byte[] key() {
        if (key == null) {
            key = new byte[32];
            new SecureRandom().nextBytes(key);
        }
        return key;
    }

    private synchronized boolean remembers(String proof) {
        long now = System.nanoTime();
        while (!successes.isEmpty() && now - successes.firstEntry().getValue() > MEMORY.toNanos()) {
            successes.pollFirstEntry();
        }
        return successes.containsKey(proof);
    }

    private synchronized void remember(String proof) {
        successes.putLast(proof, System.nanoTime());
        if (successes.size() > MOST_REMEMBERED) {
            successes.pollFirstEntry();
        }
    }
}

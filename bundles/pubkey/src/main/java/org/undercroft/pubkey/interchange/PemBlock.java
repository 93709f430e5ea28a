package org.undercroft.pubkey.interchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.CroftException;

/** The text between a pair of RFC 7468 boundaries. */
record PemBlock(String label, String content) {
    private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,60})-----");

    static List<PemBlock> findAll(String text) {
        List<PemBlock> blocks = new ArrayList<>();
        Matcher begin = BEGIN.matcher(text);
        int from = 0;
        while (begin.find(from)) {
            String end = "-----END " + begin.group(1) + "-----";
            from = text.indexOf(end, begin.end());
            if (from < 0) {
                throw new CroftException("the key is cut short: it lacks the line " + end);
            }
            blocks.add(new PemBlock(begin.group(1), text.substring(begin.end(), from)));
        }
        return blocks;
    }

    /** Wipes {@code body}. */
    static String write(String label, byte[] body) {
        String content = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(body);
        Arrays.fill(body, (byte) 0);
        return "-----BEGIN " + label + "-----\n" + content + "\n-----END " + label + "-----\n";
    }

    byte[] decode() {
        if (content.contains("Proc-Type:")) {
            throw new CroftException("the key has OpenSSL's old encryption; convert it with: openssl pkcs8 -topk8");
        }
        return Decoding.of(() -> Base64.getDecoder().decode(content.replaceAll("(?U)\\s", "")));
    }

    @Override
    public String toString() {
        return label;
    }
}

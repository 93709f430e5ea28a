package org.undercroft.fw.config;

/** A word, a self-delimiting character, or the end of the text. */
record Token(Kind kind, String text, Place place) {
    private static final int LONGEST_QUOTATION = 60;

    enum Kind {
        WORD,
        DELIMITER,
        END
    }

    /** How an error names this token. */
    String quoted() {
        if (kind == Kind.END) {
            return "the end";
        }
        return "'" + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text) + "'";
    }
}

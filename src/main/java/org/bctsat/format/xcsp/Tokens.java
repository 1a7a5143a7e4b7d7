package org.bctsat.format.xcsp;

/** The words, numbers and punctuation in the text of an element. */
final class Tokens {
    /** What {@link #parseInteger} returns for anything else. */
    static final long NOT_AN_INTEGER = Long.MIN_VALUE;

    /** Beyond every int. Larger numbers are cut down to it, which keeps them outside every domain. */
    private static final long HUGE = 1L << 40;

    private static final int QUOTED_LENGTH = 40;

    private final XmlCursor xml;
    private final StringBuilder word = new StringBuilder();

    Tokens(XmlCursor xml) {
        this.xml = xml;
    }

    Place place() {
        return xml.place();
    }

    boolean hasNext() {
        return xml.skipSpaces() != XmlCursor.TAG;
    }

    boolean comes(char punctuation) {
        return xml.skipSpaces() == punctuation;
    }

    boolean skip(char punctuation) {
        if (!comes(punctuation)) return false;
        xml.advance();
        return true;
    }

    void expect(char punctuation) {
        if (!skip(punctuation)) throw place().error("expected '" + punctuation + "' but found " + describeNext());
    }

    /** Up to a space, comma or parenthesis. The next call overwrites it: a table's cells allocate nothing. */
    CharSequence nextWord() {
        word.setLength(0);
        for (int c = xml.skipSpaces(); isWordPart(c); c = xml.peek()) {
            word.append((char) c);
            xml.advance();
        }
        if (word.isEmpty()) throw place().error("expected a value or a name but found " + describeNext());
        return word;
    }

    static long parseInteger(CharSequence text) {
        boolean signed = !text.isEmpty() && (text.charAt(0) == '-' || text.charAt(0) == '+');
        int start = signed ? 1 : 0;
        if (start == text.length()) return NOT_AN_INTEGER;
        long magnitude = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) return NOT_AN_INTEGER;
            magnitude = Math.min(HUGE, 10 * magnitude + digit);
        }
        return text.charAt(0) == '-' ? -magnitude : magnitude;
    }

    static boolean fitsInt(long value) {
        return value == (int) value;
    }

    static String quote(CharSequence text) {
        return "'" + (text.length() > QUOTED_LENGTH ? text.subSequence(0, QUOTED_LENGTH) + "..." : text) + "'";
    }

    private String describeNext() {
        int c = xml.skipSpaces();
        if (c == XmlCursor.TAG) return "the end of <" + xml.name() + ">";
        return isWordPart(c) ? quote(nextWord()) : "'" + (char) c + "'";
    }

    private static boolean isWordPart(int c) {
        return c != XmlCursor.TAG && c != ',' && c != '(' && c != ')' && !XmlCursor.isSpace(c);
    }
}

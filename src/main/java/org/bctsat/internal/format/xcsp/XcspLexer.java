package org.bctsat.internal.format.xcsp;

import java.util.regex.Pattern;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;

/** The words, numbers and punctuation in the text of an element. */
final class XcspLexer {
    /** What {@link #parseInteger} returns for anything else. */
    static final long NOT_AN_INTEGER = Long.MIN_VALUE;

    /** Wider than XCSP3's rule: whatever cannot be mistaken for a number, a parameter, a slice or two words. */
    static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.$#-]*");

    /** Beyond every int. Larger numbers are cut down to it, which keeps them outside every domain. */
    static final long HUGE = 1L << 59;

    private final XmlCursor xml;
    private final StringBuilder word = new StringBuilder();

    XcspLexer(XmlCursor xml) {
        this.xml = xml;
    }

    Place place() {
        return xml.place();
    }

    boolean hasNext() {
        return xml.skipSpaces() != XmlCursor.TAG;
    }

    boolean comes(char punctuation) {
        return xml.peek() == punctuation || xml.skipSpaces() == punctuation;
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
        return nextWord(false);
    }

    /** Like {@link #nextWord()}, but a brace ends it too. */
    String nextAtom() {
        return nextWord(true).toString();
    }

    private CharSequence nextWord(boolean endsAtBrace) {
        word.setLength(0);
        for (int c = xml.skipSpaces(); isWordPart(c) && !(endsAtBrace && (c == '{' || c == '}')); c = xml.peek()) {
            word.append((char) c);
            xml.advance();
        }
        if (word.isEmpty()) throw place().error("expected a value or a name but found " + describeNext());
        return word;
    }

    /** See {@link XmlCursor#takePlainCell}. */
    int takePlainCell() {
        return xml.takePlainCell();
    }

    /** A 32-bit integer that ends at a space or a bar. */
    int nextInteger() {
        word.setLength(0);
        for (int c = xml.skipSpaces(); c != XmlCursor.TAG && c != '|' && !XmlCursor.isSpace(c); c = xml.peek()) {
            word.append((char) c);
            xml.advance();
        }
        long value = parseInteger(word);
        if (!fitsInt(value))
            throw place().error("expected a 32-bit integer but found "
                    + (word.isEmpty() ? describeNext() : Place.quote(word)));
        return (int) value;
    }

    /** A JSON string, which is how a solution spells a name or symbol that is no identifier. */
    String nextQuoted() {
        word.setLength(0);
        boolean escaped = true;
        for (int c = xml.skipSpaces(); c != XmlCursor.TAG; c = xml.peek()) {
            word.append((char) c);
            xml.advance();
            if (c == '"' && !escaped) break;
            escaped = c == '\\' && !escaped;
        }
        return place().locate(() -> JsonStrings.unquote(word.toString()));
    }

    /** What comes after any spaces, or {@link XmlCursor#TAG}. */
    int peek() {
        return xml.skipSpaces();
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

    /** An integer such as {@code 7}, or a range such as {@code 2..5}. The bounds may lie beyond the ints. */
    static Interval parseRange(String word, Place place) {
        int dots = word.indexOf("..");
        long low = bound(dots < 0 ? word : word.substring(0, dots));
        long high = dots < 0 ? low : bound(word.substring(dots + 2));
        if (low == NOT_AN_INTEGER || high == NOT_AN_INTEGER) {
            throw place.error(Place.quote(word) + " is not an integer or a range such as 2..5");
        }
        if (low > high) throw place.error("the range " + word + " runs backwards");
        return new Interval(low, high);
    }

    private String describeNext() {
        int c = xml.skipSpaces();
        if (c == XmlCursor.TAG) return "the end of <" + xml.name() + ">";
        return isWordPart(c) ? Place.quote(nextWord()) : "'" + (char) c + "'";
    }

    private static boolean isWordPart(int c) {
        return c != XmlCursor.TAG && c != ',' && c != '(' && c != ')' && !XmlCursor.isSpace(c);
    }

    private static long bound(String text) {
        return switch (text) {
            case "-infinity" -> -Interval.INFINITY;
            case "+infinity", "infinity" -> Interval.INFINITY;
            default -> parseInteger(text);
        };
    }
}

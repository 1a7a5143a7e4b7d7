package org.bctsat.internal.format.xcsp;

import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;

/** An integer such as {@code 7}, or a range such as {@code 2..5}. The bounds may lie beyond the ints. */
record Range(long low, long high) {
    static Range parse(String word, Place place) {
        int dots = word.indexOf("..");
        long low = bound(dots < 0 ? word : word.substring(0, dots));
        long high = dots < 0 ? low : bound(word.substring(dots + 2));
        if (low == XcspLexer.NOT_AN_INTEGER || high == XcspLexer.NOT_AN_INTEGER) {
            throw place.error(Place.quote(word) + " is not an integer or a range such as 2..5");
        }
        if (low > high) throw place.error("the range " + word + " runs backwards");
        return new Range(low, high);
    }

    boolean fitsInts() {
        return XcspLexer.fitsInt(low) && XcspLexer.fitsInt(high);
    }

    /** Adds the part that lies within the ints. No variable can take the rest. */
    void addTo(Domain.Builder values) {
        long from = Math.max(low, Integer.MIN_VALUE);
        long to = Math.min(high, Integer.MAX_VALUE);
        if (from <= to) values.add((int) from, (int) to);
    }

    @Override
    public String toString() {
        return (low == -Long.MAX_VALUE ? "-infinity" : low) + ".." + (high == Long.MAX_VALUE ? "+infinity" : high);
    }

    private static long bound(String text) {
        return switch (text) {
            case "-infinity" -> -Long.MAX_VALUE;
            case "+infinity", "infinity" -> Long.MAX_VALUE;
            default -> XcspLexer.parseInteger(text);
        };
    }
}

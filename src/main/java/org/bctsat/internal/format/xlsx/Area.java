package org.bctsat.internal.format.xlsx;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.support.io.Place;

/** A rectangle of cells, such as B2:D5 or just B2. Rows are counted from 1, and columns from 0. */
record Area(int top, int left, int bottom, int right) {
    /** A sheet ends at XFD1048576. */
    private static final String ADDRESS = "\\$?([A-Z]{1,3})\\$?([1-9]\\d{0,6})";

    static final Pattern PATTERN = Pattern.compile(ADDRESS + "(?::" + ADDRESS + ")?");

    static Area parse(String text, Place place) {
        Matcher area = PATTERN.matcher(text);
        if (!area.matches()) throw place.error(Place.quote(text) + " is no address of a cell");
        int end = area.group(3) == null ? 1 : 3;
        return new Area(
                Integer.parseInt(area.group(2)),
                column(area.group(1)),
                Integer.parseInt(area.group(end + 1)),
                column(area.group(end)));
    }

    private static int column(String letters) {
        return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
    }
}

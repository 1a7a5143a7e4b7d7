package org.bctsat.internal.format.csv;

import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;

/**
 * Where a cell is, for messages.
 *
 * @param column counted from 0
 * @param heading empty for the header itself, and for a column that has no name
 */
public record CellPosition(String file, int line, int row, int column, String heading) {
    private static final int LETTERS = 26;

    public InputException error(String cause) {
        return new InputException(file, line, describe() + ": " + cause);
    }

    /** For a cell that is probably a slip, but might be meant. The cause ends with a remedy. */
    public InputException doubt(String cause) {
        return error(cause + ReadingRules.OR_AS_WRITTEN);
    }

    /** As a spreadsheet shows it: A, B, and after Z comes AA. */
    static String letters(int column) {
        return (column < LETTERS ? "" : letters(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }

    @Override
    public String toString() {
        return file + ":" + line + ": " + describe();
    }

    private String describe() {
        return "row " + row + ", column " + letters(column) + (heading.isEmpty() ? "" : " " + Place.quote(heading));
    }
}

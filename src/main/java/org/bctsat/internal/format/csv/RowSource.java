package org.bctsat.internal.format.csv;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file or of a workbook's sheet, from top to bottom. */
public interface RowSource {
    /** Null at the end. */
    @Nullable
    Row next() throws IOException;

    /** Whether 1.250 is taken for a decimal if nothing else tells. Where decimals have a comma, CSV has semicolons. */
    boolean suggestsDecimalPoint();
}

package org.bctsat.internal.format.csv;

/** The two ways to write numbers and dates, which give 1.250 and 1/2/2026 different meanings. */
enum Convention {
    /** A decimal point, commas between thousands, and the month before the day. */
    AMERICAN,
    /** A decimal comma, points between thousands, and the day before the month. */
    EUROPEAN
}

package org.bctsat.internal.format.csv;

import java.util.List;
import org.bctsat.model.Domain;

/**
 * What a cell says, before it is known whether its variable takes integers or text.
 *
 * @param words its single values
 * @param isText whether an apostrophe or quotes say that a word is text, even if it looks like a number
 */
record CsvCell(boolean star, List<String> words, boolean isText, Domain ranges) {
    static final CsvCell STAR = new CsvCell(true, List.of(), false, Domain.of());
}

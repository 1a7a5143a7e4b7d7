/**
 * Reads the sheets of an .xlsx workbook as rows of text, which then follow the rules of CSV. The XML is read directly:
 * fastexcel misreads conditional formats, phonetic guides and shared formulas, and Apache POI is larger than all of bctsat.
 */
@NullMarked
package org.bctsat.internal.format.xlsx;

import org.jspecify.annotations.NullMarked;

package org.bctsat.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;

/** What a file holds, by its name or else by its first bytes. */
public enum Format {
    XCSP3("xml|xcsp3?"),
    FLATZINC("fzn|fzn\\.json|fzj"),
    TABLE("csv|tsv|tab"),
    WORKBOOK("xls[xm]"),
    DIMACS("[iw]?cnf|dimacs");

    private static final String COMPRESSED = "(?:\\.(?:gz|xz|lzma|bz2))?";
    private static final int SAMPLE_BYTES = 4096;
    /** After any byte-order mark, spaces, and the zero bytes of UTF-16. */
    private static final Pattern MARKUP = Pattern.compile("[\\x00-\\x20\\xef\\xbb\\xbf\\xfe\\xff]*+(?:<|\\z)");

    /** After any comments, how the first item begins. No header of a table looks so. */
    private static final Pattern FLATZINC_ITEM = Pattern.compile(
            "(?:\\s++|%.*+)*+(?:predicate \\w+\\(|array ?\\[1\\.\\.|var [^:;\n]+: ?\\w+ ?(?:;|::|=)|solve +satisfy;)");

    /** How the JSON form of FlatZinc begins. No header of a table looks so. */
    private static final Pattern JSON = Pattern.compile("(?:\\xef\\xbb\\xbf)?\\s*+\\{\\s*+\"\\w++\"\\s*+:");

    private static final String COMMENTS = "(?:\\xef\\xbb\\xbf)?(?:\\s++|c(?![\\w,;]).*+)*+";
    /** After any comments, a header or a clause. */
    private static final Pattern CLAUSES = Pattern.compile(
            COMMENTS + "(?:p\\s++(?:w?cnf\\s++\\d|inccnf)|(?:h|-?\\d++)(?: ++-?\\d++)++(?<= 0)(?!\\S))");

    private static final String ZIP_START = "PK\003\004";
    private static final String COMPOUND_FILE_START = "\320\317\021\340";

    private final String names;

    Format(String suffixes) {
        names = "(?is).*\\.(?:" + suffixes + ")" + COMPRESSED;
    }

    /** Whether the name says so. */
    public static boolean isTable(String file) {
        return file.matches(TABLE.names);
    }

    private static Optional<Format> byName(String file) {
        for (Format format : values()) {
            if (file.matches(format.names)) return Optional.of(format);
        }
        return Optional.empty();
    }

    /** Leaves the stream where it was. */
    public static Format of(BufferedInputStream in, String file) throws IOException {
        in.mark(SAMPLE_BYTES);
        String start = new String(in.readNBytes(SAMPLE_BYTES), ISO_8859_1);
        in.reset();
        if (start.startsWith(ZIP_START)) return WORKBOOK;
        if (start.startsWith(COMPOUND_FILE_START))
            throw new InputException(file, "is an old .xls workbook, or has a password; save it as .xlsx without one");
        Format named = byName(file).orElse(null);
        boolean isMarkup = MARKUP.matcher(start).lookingAt();
        if (named != null) return named == DIMACS && isMarkup && start.contains("<") ? XCSP3 : named;
        if (FLATZINC_ITEM.matcher(start).lookingAt() || JSON.matcher(start).lookingAt()) return FLATZINC;
        // Names and value maps are comments, which may fill the whole sample.
        boolean isAllComments = start.length() == SAMPLE_BYTES && !isMarkup && start.matches(COMMENTS);
        if (isAllComments || CLAUSES.matcher(start).lookingAt()) return DIMACS;
        if (file.matches("(?is).*\\.mzn"))
            throw new InputException(file, "is a MiniZinc model; run it with minizinc --solver bctsat");
        return isMarkup ? XCSP3 : TABLE;
    }
}

package org.bctsat.internal.format.csv;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares names and values as people do. */
final class Spelling {
    private static final Pattern QUOTE = Pattern.compile("[\u2018\u2019\u02bc]");
    private static final Pattern DOUBLE_QUOTE = Pattern.compile("[\u201c-\u201e]");
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\u2212]");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    /** Between two digits a space matters: 1 23 is not 12 3. */
    private static final Pattern SPACING = Pattern.compile("(?<!\\d) | (?!\\d)");

    private static final Pattern PUNCTUATION = Pattern.compile(
            "(?<=\\p{L})-(?=\\p{L})|(?<=\\p{L})_(?=[\\p{L}\\d])|(?<=\\p{L})\\.$|(?<=\\d),(?=\\d{3}(?!\\d))");

    /** Comparing two texts takes time quadratic in their length, so only their starts are compared. */
    private static final int COMPARED_LENGTH = 60;

    private Spelling() {}

    /** In lower case, with single spaces, and with one form of each letter, digit, quotation mark and dash. */
    static String normal(String text) {
        String normal = INVISIBLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .replaceAll("");
        normal = DOUBLE_QUOTE.matcher(QUOTE.matcher(normal).replaceAll("'")).replaceAll("\"");
        normal = SPACES.matcher(DASH.matcher(normal).replaceAll("-")).replaceAll(" ");
        return normal.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** The same for all spellings of one text, such as {@code pop-up}, {@code Pop up} and {@code POP_UP}. */
    static String key(String text) {
        return PUNCTUATION.matcher(SPACING.matcher(normal(text)).replaceAll("")).replaceAll("");
    }

    /** The candidate that the fewest slips of the pen turn into the text. */
    static Optional<String> nearest(String text, Collection<String> candidates) {
        return candidates.stream().min(Comparator.comparingInt(candidate -> distance(text, candidate)));
    }

    /** How many letters must be added, dropped, changed or swapped with a neighbour (Damerau and Levenshtein). */
    static int distance(String one, String other) {
        int[] a = key(one).codePoints().limit(COMPARED_LENGTH).toArray();
        int[] b = key(other).codePoints().limit(COMPARED_LENGTH).toArray();
        int[][] edits = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
        return edits[a.length][b.length];
    }
}

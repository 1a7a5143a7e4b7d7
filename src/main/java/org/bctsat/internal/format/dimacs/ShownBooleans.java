package org.bctsat.internal.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;

/** The Booleans that a file's "c p show" or "c ind" lines list. They may come before the header, so they are checked last. */
final class ShownBooleans {
    private static final Pattern START = Pattern.compile("p\\s+show(?!\\S)|ind(?=[\\s\\d]*+$)(?!\\S)");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,10}");

    private final Map<Long, String> commentsByLine = new LinkedHashMap<>();

    static boolean isListedIn(String comment) {
        return START.matcher(comment).lookingAt();
    }

    static List<String> words(String comment) {
        return SPACES.splitAsStream(START.matcher(comment).replaceFirst(""))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    void comment(String text, long line) {
        if (isListedIn(text)) commentsByLine.put(line, text);
    }

    /** Empty if the file has no such line. */
    Optional<int[]> booleans(int variables, String file) {
        IntArrayList listed = new IntArrayList();
        commentsByLine.forEach((line, comment) -> {
            for (String word : words(comment)) {
                if (!NUMBER.matcher(word).matches() || Long.parseLong(word) > variables) {
                    throw new InputException(
                            file,
                            line,
                            "the input " + Place.quote(word) + " is not among the " + variables + " variables");
                }
                if (Integer.parseInt(word) != 0) listed.add(Integer.parseInt(word));
            }
        });
        return commentsByLine.isEmpty() ? Optional.empty() : Optional.of(listed.toIntArray());
    }
}

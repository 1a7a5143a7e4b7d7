package org.bctsat.internal.format.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.io.Place;

/** Keeps the comments of a file that is read, each without its "c", and writes comments. */
final class Comments implements BiConsumer<String, Place> {
    private static final int LONGEST_LINE = 60_000;
    /** A character takes up to six bytes in a JSON string. */
    private static final int PART_LENGTH = LONGEST_LINE / 6;

    static final String PART = "part ";
    static final String END = "end of parts";
    private static final Pattern SHOW = Pattern.compile("p\\s+show(?!\\S)|ind(?=[\\s\\d]*+$)(?!\\S)");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,10}");
    private final List<String> texts = new ArrayList<>();
    private final Map<Place, String> showing = new LinkedHashMap<>();

    /** Takes the text after the "c". A long one is cut into parts, since drat-trim fails on a line of 65,536 bytes. */
    static void write(String text, Writer out) throws IOException {
        if (text.length() <= PART_LENGTH || text.getBytes(UTF_8).length <= LONGEST_LINE) {
            out.write("c " + text + "\n");
        } else if (SHOW.matcher(text).lookingAt()) {
            writeShown(text, out);
        } else {
            for (int start = 0; start < text.length(); start += PART_LENGTH) {
                String part = text.substring(start, Math.min(text.length(), start + PART_LENGTH));
                out.write("c " + PART + JsonStrings.quote(part) + "\n");
            }
            out.write("c " + END + "\n");
        }
    }

    @Override
    public void accept(String text, Place place) {
        texts.add(text);
        if (SHOW.matcher(text).lookingAt()) showing.put(place, text);
    }

    List<String> texts() {
        return texts;
    }

    /** The Booleans that the "c p show" or "c ind" lines list. Empty if the file has no such line. */
    Optional<int[]> shown(int variables) {
        IntArrayList listed = new IntArrayList();
        showing.forEach((place, text) -> {
            for (String word : shownWords(text)) {
                if (!NUMBER.matcher(word).matches() || Long.parseLong(word) > variables)
                    throw place.error(
                            "the input " + Place.quote(word) + " is not among the " + variables + " variables");
                if (Integer.parseInt(word) != 0) listed.add(Integer.parseInt(word));
            }
        });
        return showing.isEmpty() ? Optional.empty() : Optional.of(listed.toIntArray());
    }

    /** Counters take several such lines as one list. */
    private static void writeShown(String text, Writer out) throws IOException {
        StringBuilder line = new StringBuilder();
        for (String variable : shownWords(text)) {
            if (line.length() > LONGEST_LINE) {
                out.write("c p show " + line + "0\n");
                line.setLength(0);
            }
            if (!variable.equals("0")) line.append(variable).append(' ');
        }
        out.write("c p show " + line + "0\n");
    }

    private static String[] shownWords(String comment) {
        return StringUtils.split(SHOW.matcher(comment).replaceFirst(""));
    }
}

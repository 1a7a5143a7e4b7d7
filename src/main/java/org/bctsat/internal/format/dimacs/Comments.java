package org.bctsat.internal.format.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.JsonStrings;

/** Cuts long comments into lines and puts them together again, since drat-trim fails on a line of 65,536 bytes. */
final class Comments {
    /** Is given the text after each "c", and its line. */
    interface Listener {
        void accept(String text, long line);
    }

    private static final int LONGEST_LINE = 60_000;
    /** A character takes up to six bytes in a JSON string. */
    private static final int PART_LENGTH = LONGEST_LINE / 6;

    private static final String PART = "part ";
    private static final String END = "end of parts";

    private final String file;
    private final Listener listener;
    private final List<String> parts = new ArrayList<>();

    Comments(String file, Listener listener) {
        this.file = file;
        this.listener = listener;
    }

    /** Takes the text after the "c". */
    static void write(String text, Writer out) throws IOException {
        if (text.length() <= PART_LENGTH || text.getBytes(UTF_8).length <= LONGEST_LINE) {
            out.write("c " + text + "\n");
        } else if (ShownBooleans.isListedIn(text)) {
            writeShown(text, out);
        } else {
            for (int start = 0; start < text.length(); start += PART_LENGTH) {
                String part = text.substring(start, Math.min(text.length(), start + PART_LENGTH));
                out.write("c " + PART + JsonStrings.quote(part) + "\n");
            }
            out.write("c " + END + "\n");
        }
    }

    /** Takes the text of one line after its "c". */
    void read(String text, long line) {
        if (text.startsWith(PART + '"')) {
            parts.add(text.substring(PART.length()));
        } else if (text.equals(END)) {
            listener.accept(joinParts(line), line);
        } else {
            parts.clear();
            listener.accept(text, line);
        }
    }

    private String joinParts(long line) {
        try {
            return parts.stream().map(JsonStrings::unquote).collect(Collectors.joining());
        } catch (IllegalArgumentException e) {
            throw new InputException(file, line, "a part of this comment is damaged");
        } finally {
            parts.clear();
        }
    }

    /** Counters take several such lines as one list. */
    private static void writeShown(String text, Writer out) throws IOException {
        StringBuilder line = new StringBuilder();
        for (String variable : ShownBooleans.words(text)) {
            if (line.length() > LONGEST_LINE) {
                out.write("c p show " + line + "0\n");
                line.setLength(0);
            }
            if (!variable.equals("0")) line.append(variable).append(' ');
        }
        out.write("c p show " + line + "0\n");
    }
}

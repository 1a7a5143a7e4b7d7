package org.bctsat.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a sample in a few places, by bytes, by words and by whole lines. */
public final class Mutator {
    private static final Pattern WORD = Pattern.compile("\\w+");
    private static final List<String> PIECES = List.of(
            "0",
            "-1",
            "2147483647",
            "-2147483648",
            "2147483648",
            "99999999999999999999",
            "..",
            "*",
            "%0",
            "%...",
            "%9",
            "c0",
            "c1+",
            "x",
            "[]",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            ",",
            ";",
            "|",
            "\t",
            "\n",
            "\r",
            " ",
            "\"",
            "'",
            "\\",
            "<",
            ">",
            "&",
            "=",
            "+",
            "-",
            "?",
            "^",
            "≠",
            "≤",
            "∁",
            "é",
            "\ufeff",
            "\0",
            "infinity",
            "others",
            "");

    private Mutator() {}

    public static byte[] mutate(byte[] sample, long seed) {
        RandomModels random = new RandomModels(seed);
        // One character for each byte, so that an edit can also break the encoding.
        StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
        for (int edits = random.between(1, 3); edits > 0; edits--) edit(text, random);
        return text.toString().getBytes(ISO_8859_1);
    }

    private static void edit(StringBuilder text, RandomModels random) {
        int from = random.between(0, text.length());
        int to = Math.min(text.length(), from + random.between(1, 12));
        String piece =
                new String(PIECES.get(random.between(0, PIECES.size() - 1)).getBytes(UTF_8), ISO_8859_1);
        int lineStart = text.lastIndexOf("\n", from - 1) + 1;
        int lineEnd = text.indexOf("\n", from) < 0 ? text.length() : text.indexOf("\n", from) + 1;
        List<MatchResult> words = WORD.matcher(text.toString()).results().toList();
        switch (words.isEmpty() ? 0 : random.between(0, 11)) {
            case 0, 1, 2 -> text.insert(from, piece);
            case 3 -> text.delete(from, to);
            case 4 -> text.insert(random.between(0, text.length()), text.substring(from, to));
            case 5 -> text.replace(from, Math.min(to, from + 1), String.valueOf((char) random.between(0, 255)));
            case 6 -> text.delete(lineStart, random.between(0, 3) == 0 ? text.length() : lineEnd);
            case 7 -> text.insert(lineStart, text.substring(lineStart, lineEnd));
            default -> {
                MatchResult word = words.get(random.between(0, words.size() - 1));
                String other = words.get(random.between(0, words.size() - 1)).group();
                text.replace(word.start(), word.end(), random.between(0, 1) == 0 ? piece : other);
            }
        }
    }
}

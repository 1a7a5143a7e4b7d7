package org.bctsat.internal.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Streams DIMACS, or WCNF with or without a header. */
final class DimacsReader {
    /** In place of a weight. */
    static final long HARD = -1;

    private static final int END = -1;
    private static final long UNKNOWN = -1;
    private static final int LONGEST_WEIGHT = 40;
    private static final String COUNTS = "\\s+0*(\\d{1,10})\\s+0*(\\d{1,18})";
    /** WCNF may go on with the weight of hard clauses. */
    private static final Pattern HEADER =
            Pattern.compile("p\\s+(?:cnf" + COUNTS + "|wcnf" + COUNTS + "(?:\\s+(\\d{1,40}))?)");
    /** The header of iCNF has no counts, and new WCNF has no header, so bctsat gives the counts in the last comment. */
    private static final Pattern SIZE = Pattern.compile("(size|wcnf)" + COUNTS);

    private static final Pattern WCNF_NAME = Pattern.compile("(?is).*\\.wcnf(?:\\.\\w+)?");

    private final String file;
    private final Reader in;
    private final BiConsumer<String, Place> comments;
    private final List<String> commentParts = new ArrayList<>();
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int filled;
    private long line = 1;
    private long clauseLine;
    private int variables;
    private long clauses = UNKNOWN;
    private String lastComment = "";
    private boolean endsInCubes;
    private boolean weighted;
    private @Nullable BigInteger hardWeight;

    /** Reads up to the end of the header. The listener is given the text after each "c". */
    DimacsReader(String file, Reader in, BiConsumer<String, Place> comments) throws IOException {
        this.file = file;
        this.in = in;
        this.comments = comments;
        readHeader();
    }

    private void readHeader() throws IOException {
        int first = skipToData();
        String text = first == 'p' ? restOfLine() : "";
        Matcher header = HEADER.matcher(text);
        Matcher size = SIZE.matcher(lastComment);
        endsInCubes = text.equals("p inccnf");
        if (header.matches()) {
            weighted = header.group(1) == null;
            setCounts(header.group(weighted ? 3 : 1), header.group(weighted ? 4 : 2));
            if (header.group(5) != null) hardWeight = new BigInteger(header.group(5));
        } else if (size.matches() && text.equals(size.group(1).equals("size") ? "p inccnf" : "")) {
            weighted = !endsInCubes;
            setCounts(size.group(2), size.group(3));
        } else {
            weighted = first == 'h'
                    || (first != 'p' && first != END && WCNF_NAME.matcher(file).matches());
            if (!weighted) {
                throw error(
                        "expected the DIMACS header 'p cnf VARIABLES CLAUSES'; WCNF without a header must begin with a"
                                + " hard clause, or have a name in .wcnf");
            }
        }
    }

    /** As the header says. Without one, the highest so far. */
    int variables() {
        return variables;
    }

    boolean isWeighted() {
        return weighted;
    }

    /** Where the last clause began. */
    int clauseLine() {
        return (int) Math.min(clauseLine, Integer.MAX_VALUE);
    }

    /** Gives each clause with its weight, and then reuses the list. */
    void readClauses(ObjLongConsumer<IntArrayList> sink) throws IOException {
        IntArrayList clause = new IntArrayList();
        long count = 0;
        for (int next = skipToData(); !endsClauses(next); next = skipToData()) {
            clauseLine = line;
            long weight = weighted ? readWeight() : HARD;
            clause.clear();
            for (int literal = readLiteral(); literal != 0; literal = readLiteral()) clause.add(literal);
            sink.accept(clause, weight);
            count++;
        }
        if (clauses != UNKNOWN && count != clauses)
            throw error("the header promises " + clauses + " clauses, but there are " + count);
    }

    private void setCounts(String booleans, String clauseCount) {
        if (Long.parseLong(booleans) >= Integer.MAX_VALUE) throw error("the header has too many variables");
        variables = Integer.parseInt(booleans);
        clauses = Long.parseLong(clauseCount);
    }

    /** Some benchmark collections end their files with a percent sign. */
    private boolean endsClauses(int next) {
        return next == END || next == '%' || (endsInCubes && next == 'a');
    }

    private long readWeight() throws IOException {
        StringBuilder word = new StringBuilder();
        for (; peek() > ' ' && word.length() <= LONGEST_WEIGHT; position++) word.append((char) peek());
        if ("h".contentEquals(word)) return HARD;
        if (peek() > ' ' || !word.chars().allMatch(c -> c >= '0' && c <= '9'))
            throw error("a clause must begin with h or a weight");
        BigInteger weight = new BigInteger(word.toString());
        if (hardWeight != null && weight.compareTo(hardWeight) >= 0) return HARD;
        if (weight.bitLength() >= Long.SIZE) throw error("the weight " + weight + " is beyond the 64-bit integers");
        return weight.longValueExact();
    }

    private int readLiteral() throws IOException {
        if (skipToData() == END) throw error("the file ends inside a clause");
        boolean negative = peek() == '-';
        if (negative) position++;
        long variable = 0;
        boolean hasDigits = false;
        int next = peek();
        for (; next >= '0' && next <= '9'; next = peek()) {
            variable = 10 * variable + next - '0';
            if (variable > variables) admit(variable);
            hasDigits = true;
            position++;
        }
        if (!hasDigits || next > ' ') throw error("a clause holds something that is not a literal");
        return (int) (negative ? -variable : variable);
    }

    private void admit(long variable) {
        if (clauses != UNKNOWN) throw error("a literal is beyond the header's " + variables + " variables");
        if (variable >= Integer.MAX_VALUE) throw error("a literal is beyond the 32-bit integers");
        variables = (int) variable;
    }

    private InputException error(String cause) {
        return new InputException(file, line, cause);
    }

    /** Passes white space and comments, and returns the character after them. */
    private int skipToData() throws IOException {
        while (true) {
            int next = peek();
            if (next == END || (next > ' ' && next != 'c')) return next;
            position++;
            if (next == '\n') line++;
            if (next == 'c') readComment();
        }
    }

    private String restOfLine() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int next = peek(); next != END && next != '\n' && next != '\r'; next = peek()) {
            text.append((char) next);
            position++;
        }
        return text.toString().trim();
    }

    private int peek() throws IOException {
        if (position == filled) {
            Interrupts.check();
            position = 0;
            filled = Math.max(0, in.read(buffer));
            if (filled == 0) return END;
        }
        return buffer[position];
    }

    /** Joins the parts of a comment that was too long for one line. */
    private void readComment() throws IOException {
        lastComment = restOfLine();
        if (lastComment.startsWith(Comments.PART + '"')) {
            commentParts.add(lastComment.substring(Comments.PART.length()));
            return;
        }
        Place place = new Place(file, (int) Math.min(line, Integer.MAX_VALUE));
        comments.accept(lastComment.equals(Comments.END) ? joinedParts() : lastComment, place);
        commentParts.clear();
    }

    private String joinedParts() {
        try {
            return commentParts.stream().map(JsonStrings::unquote).collect(Collectors.joining());
        } catch (IllegalArgumentException e) {
            throw error("a part of this comment is damaged");
        }
    }
}

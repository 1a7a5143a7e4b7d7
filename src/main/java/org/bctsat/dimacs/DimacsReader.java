package org.bctsat.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.error.InputException;
import org.bctsat.runtime.Interrupts;

/** Streams a DIMACS file: first {@link #readHeader}, then {@link #readClauses}. */
public final class DimacsReader {
    private static final int END = -1;
    private static final Pattern HEADER = Pattern.compile("p\\s+cnf\\s+0*(\\d{1,10})\\s+0*(\\d{1,18})");
    /** The header of iCNF has no counts, so {@link CubeWriter} gives them in a comment. */
    private static final Pattern SIZE = Pattern.compile("size (\\d{1,10}) (\\d{1,18})");

    /** Is given the text after each "c", and its line. */
    public interface Comments {
        void accept(String text, long line);
    }

    private final String file;
    private final Reader in;
    private final Comments comments;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int filled;
    private long line = 1;
    private int variables;
    private long clauses;
    private String lastComment = "";
    private boolean endsInCubes;

    public DimacsReader(String file, Reader in, Comments comments) {
        this.file = file;
        this.in = in;
        this.comments = comments;
    }

    /** Returns the number of variables. */
    public int readHeader() throws IOException {
        skipToData();
        String text = restOfLine();
        endsInCubes = text.equals("p inccnf");
        Matcher header = endsInCubes ? SIZE.matcher(lastComment) : HEADER.matcher(text);
        if (!header.matches() || Long.parseLong(header.group(1)) >= Integer.MAX_VALUE) {
            throw new InputException(file, line, "expected the DIMACS header 'p cnf VARIABLES CLAUSES'");
        }
        variables = Integer.parseInt(header.group(1));
        clauses = Long.parseLong(header.group(2));
        return variables;
    }

    /** Does not ask the sink for variables. */
    public void readClauses(ClauseSink sink) throws IOException {
        IntArrayList clause = new IntArrayList();
        long count = 0;
        // Some benchmark collections end their files with a line that holds a percent sign.
        for (int next = skipToData(); next != END && next != '%'; next = skipToData()) {
            if (endsInCubes && next == 'a') break;
            int literal = readLiteral();
            if (literal != 0) {
                clause.add(literal);
            } else {
                sink.addClause(clause.elements(), clause.size());
                clause.clear();
                count++;
            }
        }
        if (!clause.isEmpty()) throw new InputException(file, line, "the file ends inside a clause");
        if (count != clauses) {
            throw new InputException(file, line, "the header promises " + clauses + " clauses, but there are " + count);
        }
    }

    private int readLiteral() throws IOException {
        boolean negative = peek() == '-';
        if (negative) position++;
        long variable = 0;
        boolean hasDigits = false;
        int next = peek();
        for (; next >= '0' && next <= '9'; next = peek()) {
            variable = 10 * variable + next - '0';
            if (variable > variables)
                throw new InputException(file, line, "a literal is beyond the header's " + variables + " variables");
            hasDigits = true;
            position++;
        }
        if (!hasDigits || next > ' ')
            throw new InputException(file, line, "a clause holds something that is not a literal");
        return (int) (negative ? -variable : variable);
    }

    /** Passes white space and comments, and returns the character after them. */
    private int skipToData() throws IOException {
        while (true) {
            int next = peek();
            if (next == END || (next > ' ' && next != 'c')) return next;
            position++;
            if (next == '\n') line++;
            if (next == 'c') {
                lastComment = restOfLine();
                comments.accept(lastComment, line);
            }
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
}

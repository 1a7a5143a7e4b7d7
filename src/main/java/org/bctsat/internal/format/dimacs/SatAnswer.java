package org.bctsat.internal.format.dimacs;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.support.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * What a SAT solver printed: the competition's "s" and "v" lines among any others, or MiniSat's result file.
 *
 * @param model the last that the solver gave; null if it gave none
 * @param stated the Booleans that the model gives a value. It takes the others for false
 * @param isInBits whether the model is a string of zeros and ones
 * @param cost in the last "o" line of a MaxSAT solver
 */
public record SatAnswer(
        Verdict verdict,
        @Nullable Assignment model,
        BitSet stated,
        boolean isInBits,
        @Nullable BigInteger cost) {
    /** What the solver says. */
    public enum Verdict {
        SATISFIABLE,
        UNSATISFIABLE,
        /** Only from a MaxSAT solver. */
        OPTIMUM,
        /** It gave up. */
        UNKNOWN,
        /** It said none of the above. */
        MISSING
    }

    /** Throws {@link InputException} for an answer that makes no sense for a CNF with this many variables. */
    public static SatAnswer read(Source source, int variables) {
        return read(source, variables, false);
    }

    /** A MaxSAT solver may also give its model as one string of zeros and ones. */
    static SatAnswer read(Source source, int variables, boolean maxSat) {
        return source.readText(in -> new Parser(source.name(), variables, maxSat).parse(in));
    }

    private static final class Parser {
        private static final Pattern SPACES = Pattern.compile("\\s+");
        private static final Pattern COST = Pattern.compile("o\\s+(\\d{1,40})(?!\\S)");

        private final String file;
        private final int variables;
        private final boolean maxSat;
        private final BitSet trueVariables = new BitSet();
        private final BitSet stated = new BitSet();
        private Verdict verdict = Verdict.MISSING;
        private boolean hasModel;
        /** Whether a 0 or an "o" line has come since the last value, so that another model may begin. */
        private boolean isClosed = true;

        private boolean inBits;
        private @Nullable BigInteger cost;
        private long line;

        Parser(String file, int variables, boolean maxSat) {
            this.maxSat = maxSat;
            this.file = file;
            this.variables = variables;
        }

        SatAnswer parse(BufferedReader in) throws IOException {
            boolean bareLiterals = false;
            for (String text = in.readLine(); text != null; text = in.readLine()) {
                line++;
                String trimmed = text.strip();
                if (trimmed.startsWith("v ") || trimmed.startsWith("v\t")) readLiterals(trimmed.substring(1));
                else if (bareLiterals) readLiterals(trimmed);
                else if (maxSat && trimmed.startsWith("o ")) readCost(trimmed);
                else note(verdictOf(trimmed));
                bareLiterals |= line == 1 && trimmed.equals("SAT");
            }
            // A MaxSAT solver that is stopped still has its best model, whatever it says.
            if (maxSat && hasModel && (verdict == Verdict.UNKNOWN || verdict == Verdict.MISSING))
                verdict = Verdict.SATISFIABLE;
            return new SatAnswer(
                    verdict, hasModel || variables == 0 ? new Assignment(trueVariables) : null, stated, inBits, cost);
        }

        private Verdict verdictOf(String text) {
            return switch (text.startsWith("s ") ? text.substring(2).strip() : text) {
                case "SATISFIABLE", "SAT" -> Verdict.SATISFIABLE;
                case "OPTIMUM FOUND" -> maxSat ? Verdict.OPTIMUM : Verdict.MISSING;
                case "UNSATISFIABLE", "UNSAT" -> Verdict.UNSATISFIABLE;
                case "UNKNOWN", "INDETERMINATE", "INDET", "c UNKNOWN" -> Verdict.UNKNOWN;
                default -> Verdict.MISSING;
            };
        }

        private void note(Verdict said) {
            if (said == Verdict.MISSING) return;
            boolean mayImprove = maxSat && verdict != Verdict.UNSATISFIABLE && said != Verdict.UNSATISFIABLE;
            if (verdict != Verdict.MISSING && verdict != said && !mayImprove) {
                throw new InputException(file, line, "says " + said + " after " + verdict);
            }
            verdict = said;
        }

        private void readLiterals(String text) {
            if (maxSat && (isClosed || inBits) && areBits(text.strip())) {
                readBits(SPACES.matcher(text).replaceAll(""));
                return;
            }
            boolean beginsLine = true;
            for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); beginsLine = false) {
                int literal = literal(words.nextToken());
                int variable = Math.abs(literal);
                if (literal == 0) {
                    hasModel = true;
                    isClosed = true;
                    continue;
                }
                // MaxSAT solvers do not end their models with a 0, and some SAT solvers end each line with one.
                if (!hasModel || inBits || (beginsLine && (maxSat || isClosed) && stated.get(variable))) begin(false);
                isClosed = false;
                if (stated.get(variable) && trueVariables.get(variable) != (literal > 0))
                    throw new InputException(file, line, "the model has both " + variable + " and -" + variable);
                stated.set(variable);
                trueVariables.set(variable, literal > 0);
            }
        }

        private void readCost(String text) {
            Matcher number = COST.matcher(text);
            cost = number.lookingAt() ? new BigInteger(number.group(1)) : null;
            isClosed = true;
        }

        /** Spaces may part them, but "1 0" for a single Boolean, and "1 10 11", are literals. */
        private boolean areBits(String text) {
            if (text.isEmpty() || !text.chars().allMatch(c -> c == '0' || c == '1' || c <= ' ')) return false;
            List<String> words = List.of(SPACES.split(text));
            if (words.size() == 1) return true;
            int length = words.stream().mapToInt(String::length).sum();
            return length == variables || (length == words.size() && variables > 1);
        }

        /** They may run over several lines. */
        private void readBits(String bits) {
            if (isClosed || stated.cardinality() + bits.length() > variables) begin(true);
            if (bits.length() > variables)
                throw new InputException(
                        file,
                        line,
                        "the model has " + bits.length() + " values, but the WCNF has " + variables + " variables");
            int first = stated.nextClearBit(1);
            stated.set(first, first + bits.length());
            for (int i = 0; i < bits.length(); i++) trueVariables.set(first + i, bits.charAt(i) == '1');
        }

        private void begin(boolean withBits) {
            trueVariables.clear();
            stated.clear();
            hasModel = true;
            isClosed = false;
            inBits = withBits;
        }

        private int literal(String word) {
            try {
                int literal = Integer.parseInt(word);
                if (literal >= -variables && literal <= variables) return literal;
            } catch (NumberFormatException e) {
                throw new InputException(file, line, "'" + word + "' is not a literal");
            }
            throw new InputException(
                    file, line, "the model has the literal " + word + ", but the CNF has " + variables + " variables");
        }
    }
}

package org.bctsat;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.internal.format.ModelFiles;
import org.bctsat.internal.format.SumParser;
import org.bctsat.internal.format.regex.Alphabet;
import org.bctsat.internal.format.regex.RegexParser;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Automaton;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Symbols;
import org.jspecify.annotations.Nullable;

/**
 * Reads one model from CSV or TSV tables, .xlsx workbooks and at most one instance in XCSP3, FlatZinc, DIMACS or WCNF, each plain or compressed. Each setter returns
 * this object. Faulty input throws {@link InputException}, and input beyond a limit {@link LimitException}.
 */
public final class ModelReader {
    private final List<Source> sources = new ArrayList<>();
    private final List<Source> forbidden = new ArrayList<>();
    private long maxBytes = InputLimits.DEFAULT.bytes();
    private long maxNesting = InputLimits.DEFAULT.nesting();
    private long maxArraySize = InputLimits.DEFAULT.arraySize();
    private long maxRepetitions = InputLimits.DEFAULT.repetitions();
    private long maxExpressionDepth = InputLimits.DEFAULT.expressionDepth();
    private @Nullable Charset charset;
    private boolean asWritten;
    private Consumer<String> warnings = warning -> {};

    /** Without files, and with the default limits. */
    public ModelReader() {}

    /** An instance, or a table of allowed rows. */
    public ModelReader add(Path file) {
        sources.add(Source.of(file));
        return this;
    }

    /** The name is for messages, and its suffix may tell the format. The stream is left open. */
    public ModelReader add(InputStream in, String name) {
        sources.add(Source.of(name, in));
        return this;
    }

    /** A table of forbidden rows. */
    public ModelReader forbid(Path file) {
        forbidden.add(Source.of(file));
        return this;
    }

    /** Like {@link #forbid(Path)}. The stream is left open. */
    public ModelReader forbid(InputStream in, String name) {
        forbidden.add(Source.of(name, in));
        return this;
    }

    /** For files that do not name their own encoding. By default UTF-8. */
    public ModelReader charset(Charset charset) {
        this.charset = requireNonNull(charset);
        return this;
    }

    /**
     * Whether to take every cell of a table literally. By default {@code red} in one table and {@code Red} in another are one
     * value, and a cell that may be a slip of the pen is refused.
     */
    public ModelReader asWritten(boolean literally) {
        asWritten = literally;
        return this;
    }

    /** Is told what was passed over, such as a title above a header. */
    public ModelReader warnings(Consumer<String> listener) {
        warnings = requireNonNull(listener);
        return this;
    }

    /** The size of one file after decompression. */
    public ModelReader maxBytes(long limit) {
        maxBytes = positive(limit);
        return this;
    }

    /** The depth of XML elements, of FlatZinc's brackets, and of the groups of a regular expression. */
    public ModelReader maxNesting(long limit) {
        maxNesting = positive(limit);
        return this;
    }

    /** How deep the functions of an XCSP3 expression may nest. Far more than the default of 400 needs a larger {@code -Xss}. */
    public ModelReader maxExpressionDepth(long limit) {
        maxExpressionDepth = positive(limit);
        return this;
    }

    /** The cells of all arrays together, and the items of one list. */
    public ModelReader maxArraySize(long limit) {
        maxArraySize = positive(limit);
        return this;
    }

    /** The length of a repetition, or of a regular expression, once it is written out. */
    public ModelReader maxRepetitions(long limit) {
        maxRepetitions = positive(limit);
        return this;
    }

    public Model read() {
        if (sources.isEmpty() && forbidden.isEmpty()) throw new IllegalStateException("no file has been added");
        return ModelFiles.read(sources, forbidden, rules());
    }

    /** The automaton of a regular expression over integers in MiniZinc's syntax, such as {@code 0* 1{2,3} [^1]*}. */
    public Automaton expression(String text) {
        return expression(text, Alphabet.INTEGERS);
    }

    /** The same over symbols, such as {@code (day | night{2} 'day off')*}. */
    public Automaton expression(String text, Symbols symbols) {
        Alphabet alphabet = symbols::find;
        return expression(text, alphabet);
    }

    /**
     * A weighted sum of a model's variables, arrays and slices, such as {@code price + 2*weight - x[0][]}, for {@link
     * Model#optimise}. A table's column may hold decimals such as 12.50: see {@link org.bctsat.model.Solution#amounts}.
     */
    public Objective objective(String sum, boolean maximises, Model model) {
        return new SumParser(model).parse(sum, maximises);
    }

    /** The same sum as an expression, which is an integer. So decimals are refused. */
    public Expression sum(String text, Model model) {
        Objective sum = objective(text, false, model);
        if (sum.decimals() > 0)
            throw new InputException(
                    "objective", Place.quote(text) + " has decimals, which need ModelReader.objective");
        return sum.expression();
    }

    ReadingRules rules() {
        return new ReadingRules(limits(), charset, asWritten, warnings);
    }

    private Automaton expression(String text, Alphabet alphabet) {
        return RegexParser.automaton(text, new Place("expression", 1), alphabet, limits());
    }

    private InputLimits limits() {
        return new InputLimits(maxBytes, maxNesting, maxArraySize, maxRepetitions, maxExpressionDepth);
    }

    private static long positive(long limit) {
        if (limit < 1) throw new IllegalArgumentException("a limit must be positive, not " + limit);
        return limit;
    }
}

package org.bctsat.internal.format.flatzinc;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.TextDecoder;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.jspecify.annotations.Nullable;

/** The model of a FlatZinc file, and what the file wants shown of a solution. */
public final class FlatZinc {
    /** The bounds that are assumed in turn for a variable that has none. */
    private static final long[] ASSUMED_BOUNDS = {Integer.MAX_VALUE, 1L << 42, 1L << 56};

    private final Model model;
    private final List<Output> outputs;
    private final int widenings;
    /** Null unless the model can be widened. */
    private final @Nullable ParsedFile parsed;

    private FlatZinc(ParsedFile parsed, int widenings, boolean forCounting) {
        ModelAssembler assembler =
                new ModelAssembler(parsed, new WideVariables(parsed, ASSUMED_BOUNDS[widenings]), forCounting);
        model = assembler.model();

        outputs = assembler.outputs();
        this.widenings = widenings;
        this.parsed = model.openDomains().isEmpty() || widenings + 1 == ASSUMED_BOUNDS.length ? null : parsed;
    }

    /** In its classic form or as JSON. The model's projection tells solutions apart exactly as the outputs do. */
    public static FlatZinc read(InputStream in, String file, ReadingRules rules) throws IOException {
        return new FlatZinc(parse(in, file, rules), 0, true);
    }

    /** The same, but an objective that is output needs no variable, so a model that has one is not fit for counting. */
    public static FlatZinc readToSolve(InputStream in, String file, ReadingRules rules) throws IOException {
        return new FlatZinc(parse(in, file, rules), 0, false);
    }

    private static ParsedFile parse(InputStream in, String file, ReadingRules rules) throws IOException {
        BufferedReader text = new BufferedReader(rules.decode(in, file));
        return TextDecoder.firstVisible(text) == '{'
                ? new JsonItems(rules.limits()).read(IOUtils.toString(text), file)
                : new Items(new FlatZincLexer(text, file, rules.limits()), rules.limits()).read();
    }

    public Model model() {
        return model;
    }

    /** The same file with wider open domains, if it has any and they can grow. */
    public Optional<FlatZinc> widened() {
        return Optional.ofNullable(parsed).map(file -> new FlatZinc(file, widenings + 1, false));
    }

    /** A line for each variable and array that is output. */
    public String show(Solution solution) {
        StringBuilder text = new StringBuilder();
        for (Output output : outputs) text.append(output.assignment(solution)).append('\n');
        return text.toString();
    }
}

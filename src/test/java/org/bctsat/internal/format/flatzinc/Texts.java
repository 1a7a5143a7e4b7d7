package org.bctsat.internal.format.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;

/** FlatZinc from strings. */
final class Texts {
    private Texts() {}

    static FlatZinc read(String text) {
        return read(text, InputLimits.DEFAULT);
    }

    static FlatZinc read(String text, InputLimits limits) {
        return read(text, new ReadingRules(limits, null, false, warning -> {}));
    }

    static FlatZinc read(String text, ReadingRules rules) {
        return Source.of("in.fzn", new ByteArrayInputStream(text.getBytes(UTF_8)))
                .read(in -> FlatZinc.readToSolve(in, "in.fzn", rules));
    }

    /** Sorted, with any repeats left in. */
    static List<String> listing(FlatZinc file) {
        List<String> shown = new ArrayList<>();
        try (Solver solver = Bctsat.solver(file.model(), new Options())) {
            solver.forEach(solution -> shown.add(file.show(solution)));
        }
        return shown.stream().sorted().toList();
    }
}

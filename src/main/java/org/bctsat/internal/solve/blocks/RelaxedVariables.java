package org.bctsat.internal.solve.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.solve.integer.CaseLiterals;

/** Numbers the variables of the relaxation. Each has just the cases that the engine has not ruled out. */
final class RelaxedVariables {
    /** A wide variable is listed after all if the engine has brought it down to so many cases. */
    private static final int NARROW = 256;

    private final List<RelaxedVariable> all = new ArrayList<>();
    private final Map<CaseLiterals, IntVar> known = new HashMap<>();

    IntVar of(CaseLiterals literals) {
        return known.computeIfAbsent(literals, unseen -> {
            boolean isListed = literals.size() <= IntVar.MOST_LISTED || literals.highest() - literals.lowest() < NARROW;
            LongStream cases = isListed
                    ? LongStream.rangeClosed(literals.lowest(), literals.highest())
                            .filter(literals::canBe)
                    : LongStream.of(literals.lowest(), literals.highest()).distinct();
            return add(new RelaxedVariable(literals, cases.toArray(), isListed));
        });
    }

    /** A variable that the engine does not have. */
    IntVar fresh(long size) {
        return add(new RelaxedVariable(null, LongStream.range(0, size).toArray(), true));
    }

    /** Likewise, for the two ends of a range. */
    IntVar freshEnds() {
        return add(new RelaxedVariable(null, new long[] {0, 1}, false));
    }

    RelaxedVariable meaning(IntVar variable) {
        return all.get(variable.id());
    }

    int count() {
        return all.size();
    }

    List<RelaxedVariable> all() {
        return List.copyOf(all);
    }

    private IntVar add(RelaxedVariable variable) {
        all.add(variable);
        return new IntVar(all.size() - 1, variable.cases().length);
    }
}

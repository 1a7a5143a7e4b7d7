package org.bctsat.sat;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.formula.ValueMap;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Solution;
import org.bctsat.runtime.Interrupts;

/** Lists and counts a model's solutions with a SAT solver. None leaves here before the model has accepted it. */
public final class ModelSolver implements AutoCloseable {
    private final SatSolver solver;
    private final ValueMap values;
    private final Consumer<String> progress;

    public ModelSolver(SatSolver solver, ValueMap values, Consumer<String> progress) {
        this.solver = solver;
        this.values = values;
        this.progress = progress;
    }

    /** Returns how many solutions the action was given. */
    public long forEach(List<Assumption> assumptions, long limit, Consumer<Solution> action) {
        progress.accept("solving");
        long found = 0;
        try (Query query = new Query(solver, values, assumptions)) {
            while (found < limit) {
                Optional<List<Domain>> box = query.next();
                if (box.isEmpty()) break;
                int[] point = lowestCorner(box.get());
                do {
                    Interrupts.check();
                    action.accept(checked(point));
                } while (++found < limit && advance(point, box.get()));
            }
        }
        return found;
    }

    public BigInteger count(List<Assumption> assumptions) {
        progress.accept("solving");
        BigInteger count = BigInteger.ZERO;
        long calls = 0;
        try (Query query = new Query(solver, values, assumptions)) {
            for (Optional<List<Domain>> box = query.next(); box.isPresent(); box = query.next()) {
                checked(lowestCorner(box.get()));
                count = count.add(volume(box.get()));
                calls++;
                progress.accept("solving: at least " + calls + " solutions");
            }
        }
        return count;
    }

    @Override
    public void close() {
        solver.close();
    }

    private Solution checked(int[] point) {
        values.model().firstViolated(variable -> point[variable.index()]).ifPresent(constraint -> {
            throw new IllegalStateException("a model of the CNF violates the " + constraint);
        });
        return new Solution(values.model(), point);
    }

    private static int[] lowestCorner(List<Domain> box) {
        return box.stream().mapToInt(side -> side.low(0)).toArray();
    }

    /** Like an odometer; false once it has gone round. */
    private static boolean advance(int[] point, List<Domain> box) {
        for (int i = point.length - 1; i >= 0; i--) {
            Domain side = box.get(i);
            long next = (side.indexOf(point[i]) + 1) % side.size();
            point[i] = side.valueAt(next);
            if (next > 0) return true;
        }
        return false;
    }

    /** By powers: multiplying in a million free variables one at a time would be quadratic. */
    private static BigInteger volume(List<Domain> box) {
        Map<Long, Integer> sides = new HashMap<>();
        for (Domain side : box) {
            if (side.size() > 1) sides.merge(side.size(), 1, Integer::sum);
        }
        return sides.entrySet().stream()
                .map(size -> BigInteger.valueOf(size.getKey()).pow(size.getValue()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }
}

package org.bctsat.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bctsat.formula.CountingSink;

/** Keeps its clauses, and reasons about them in the plainest way. */
public final class RecordedCnf extends CountingSink {
    private final List<List<Integer>> clauses = new ArrayList<>();

    public List<List<Integer>> clauses() {
        return clauses;
    }

    @Override
    protected void accept(int[] literals, int count) {
        clauses.add(Arrays.stream(literals, 0, count).boxed().toList());
    }

    /** The literals that unit propagation makes true; empty on a conflict. */
    public Optional<Set<Integer>> propagate(Collection<Integer> assumed) {
        Set<Integer> known = new HashSet<>(assumed);
        if (known.stream().anyMatch(literal -> known.contains(-literal))) return Optional.empty();
        for (int before = -1; before < known.size(); ) {
            before = known.size();
            for (List<Integer> clause : clauses) {
                Set<Integer> open = new HashSet<>();
                for (int literal : clause) {
                    if (!known.contains(-literal)) open.add(literal);
                }
                if (open.isEmpty()) return Optional.empty();
                if (open.size() == 1) known.addAll(open);
            }
        }
        return Optional.of(known);
    }

    public boolean isSatisfiable(Collection<Integer> assumed) {
        Set<Integer> known = propagate(assumed).orElse(null);
        if (known == null) return false;
        for (List<Integer> clause : clauses) {
            if (clause.stream().anyMatch(known::contains)) continue;
            int branch = clause.stream()
                    .filter(literal -> !known.contains(-literal))
                    .findFirst()
                    .orElseThrow();
            return isSatisfiable(with(known, branch)) || isSatisfiable(with(known, -branch));
        }
        return true;
    }

    public static Set<Integer> with(Collection<Integer> literals, int another) {
        Set<Integer> more = new HashSet<>(literals);
        more.add(another);
        return more;
    }
}

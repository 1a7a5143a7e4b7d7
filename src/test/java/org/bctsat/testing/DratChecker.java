package org.bctsat.testing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks a DRAT proof in text against a DIMACS file, forwards and naively. It shares no code with the program. */
public final class DratChecker {
    private final List<Set<Integer>> clauses;

    private DratChecker(List<Set<Integer>> clauses) {
        this.clauses = clauses;
    }

    /** Whether every lemma follows, and the clauses are then refuted by unit propagation. */
    public static boolean refutes(List<String> cnf, List<String> proof) {
        DratChecker checker = new DratChecker(cnf.stream()
                .filter(line -> !line.startsWith("c") && !line.startsWith("p"))
                .map(DratChecker::clause)
                .collect(Collectors.toCollection(ArrayList::new)));
        for (String line : proof) {
            // Keeping a deleted clause is sound, since each lemma is checked against the clauses that are kept.
            if (line.startsWith("d")) continue;
            Set<Integer> lemma = clause(line);
            if (!checker.isImplied(lemma) && !checker.isResolutionAsymmetric(lemma)) return false;
            checker.clauses.add(lemma);
        }
        return checker.isImplied(Set.of());
    }

    private static Set<Integer> clause(String line) {
        return Stream.of(line.strip().split(" +", -1))
                .map(Integer::valueOf)
                .filter(literal -> literal != 0)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private boolean isResolutionAsymmetric(Set<Integer> lemma) {
        if (lemma.isEmpty()) return false;
        int pivot = lemma.iterator().next();
        return clauses.stream()
                .filter(clause -> clause.contains(-pivot))
                .allMatch(clause ->
                        isImplied(Stream.concat(lemma.stream(), clause.stream().filter(literal -> literal != -pivot))
                                .collect(Collectors.toSet())));
    }

    private boolean isImplied(Set<Integer> lemma) {
        if (lemma.stream().anyMatch(literal -> lemma.contains(-literal))) return true;
        Set<Integer> falsified = new HashSet<>(lemma);
        for (int before = -1; before < falsified.size(); ) {
            before = falsified.size();
            for (Set<Integer> clause : clauses) {
                List<Integer> open = new ArrayList<>(clause);
                open.removeAll(falsified);
                if (open.isEmpty()) return true;
                if (open.size() == 1) falsified.add(-open.get(0));
            }
        }
        return false;
    }
}

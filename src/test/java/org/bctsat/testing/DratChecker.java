package org.bctsat.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks every step of a DRAT proof in text against a DIMACS file, forwards. It shares no code with the program. */
public final class DratChecker {
    /** By literal, the clauses that have it. Under 0 are those with at most one literal. */
    private final Map<Integer, List<Set<Integer>>> occurrences = new HashMap<>();

    public DratChecker(List<String> cnf) {
        clauses(cnf).forEach(this::add);
    }

    /** Whether every step is valid, and the clauses are then refuted by unit propagation. */
    public static boolean refutes(List<String> cnf, List<String> proof) {
        DratChecker checker = new DratChecker(cnf);
        return checker.follows(proof) && checker.isImplied(Set.of());
    }

    public static List<Set<Integer>> clauses(List<String> cnf) {
        return cnf.stream()
                .filter(line -> !line.startsWith("c") && !line.startsWith("p"))
                .map(DratChecker::clause)
                .toList();
    }

    /** Takes the steps, up to the first that adds a clause that is not redundant or deletes one that is not there. */
    public boolean follows(List<String> proof) {
        for (String line : proof) {
            Set<Integer> clause = clause(line.replace("d", ""));
            if (line.startsWith("d")) {
                if (!has(clause)) return false;
                keys(clause).forEach(key -> with(key).remove(clause));
            } else if (isImplied(clause) || isResolutionAsymmetric(clause)) add(clause);
            else return false;
        }
        return true;
    }

    public boolean has(Set<Integer> clause) {
        return with(keys(clause).get(0)).contains(clause);
    }

    private static Set<Integer> clause(String line) {
        return Stream.of(line.strip().split(" +", -1))
                .map(Integer::valueOf)
                .filter(literal -> literal != 0)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void add(Set<Integer> clause) {
        keys(clause).forEach(key -> with(key).add(clause));
    }

    private static List<Integer> keys(Set<Integer> clause) {
        List<Integer> keys = new ArrayList<>(clause);
        if (keys.size() < 2) keys.add(0);
        return keys;
    }

    private List<Set<Integer>> with(int key) {
        return occurrences.computeIfAbsent(key, unseen -> new ArrayList<>());
    }

    private boolean isResolutionAsymmetric(Set<Integer> lemma) {
        if (lemma.isEmpty()) return false;
        int pivot = lemma.iterator().next();
        return with(-pivot).stream()
                .allMatch(clause ->
                        isImplied(Stream.concat(lemma.stream(), clause.stream().filter(literal -> literal != -pivot))
                                .collect(Collectors.toSet())));
    }

    private boolean isImplied(Set<Integer> lemma) {
        if (lemma.stream().anyMatch(literal -> lemma.contains(-literal))) return true;
        Set<Integer> falsified = new HashSet<>(lemma);
        List<Integer> queue = new ArrayList<>(lemma);
        queue.add(0);
        for (int next = 0; next < queue.size(); next++) {
            for (Set<Integer> clause : with(queue.get(next))) {
                int open = 0;
                int last = 0;
                for (int literal : clause) {
                    if (falsified.contains(literal)) continue;
                    last = literal;
                    if (++open > 1) break;
                }
                if (open == 0) return true;
                if (open == 1 && falsified.add(-last)) queue.add(-last);
            }
        }
        return false;
    }
}

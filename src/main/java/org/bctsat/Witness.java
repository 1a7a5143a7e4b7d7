package org.bctsat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.internal.strength.CnfAnalysis;
import org.bctsat.internal.strength.Counterexample;
import org.bctsat.internal.strength.LevelAnalysis;
import org.bctsat.internal.strength.MeaningAnalysis.Difference;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Assumptions under which unit propagation misses something, or a tuple on which clauses and constraints differ. It has
 * been replayed, and assumptions are minimal unless it says otherwise. For a constraint, the literals are those of the
 * CNF of that constraint alone.
 */
public final class Witness {
    private final @Nullable Constraint constraint;
    private final Counterexample example;
    private final boolean minimal;
    private final int @Nullable [] repair;
    private final @Nullable Difference difference;
    private final IntFunction<String> vocabulary;

    private Witness(
            @Nullable Constraint constraint,
            Counterexample example,
            boolean minimal,
            int @Nullable [] repair,
            @Nullable Difference difference,
            CnfAnalysis analysis) {
        this.constraint = constraint;
        this.example = example;
        this.minimal = minimal;
        this.repair = repair;
        this.difference = difference;
        vocabulary = analysis.cnf().vocabulary().get();
    }

    static Witness of(LevelAnalysis.Refutation found, @Nullable Constraint constraint, CnfAnalysis analysis) {
        return new Witness(constraint, found.example(), found.isMinimal(), found.repair(), null, analysis);
    }

    static Witness of(Difference found, @Nullable Constraint constraint, CnfAnalysis analysis) {
        Counterexample example = new Counterexample(found.literals(), Counterexample.NO_LITERAL);
        return new Witness(constraint, example, true, found.admitted() ? example.denial() : null, found, analysis);
    }

    /** Empty if plain clauses were checked. */
    public Optional<Constraint> constraint() {
        return Optional.ofNullable(constraint);
    }

    public List<Integer> assumed() {
        return IntStream.of(example.assumed()).boxed().toList();
    }

    /** A literal that is in no solution, yet that propagation does not make false. Empty if it misses a conflict. */
    public OptionalInt unsupported() {
        return example.kept() == Counterexample.NO_LITERAL ? OptionalInt.empty() : OptionalInt.of(example.kept());
    }

    /** Empty for a witness to a level, and if the fault is that the clauses let a variable have no value. */
    public Map<Variable, Integer> tuple() {
        return difference == null ? Map.of() : Collections.unmodifiableMap(difference.tuple());
    }

    /** Whether the clauses have a model under the assumptions. Only a witness against equivalence can have one. */
    public boolean isAdmitted() {
        return difference != null && difference.admitted();
    }

    /**
     * A clause whose addition removes this witness. For a level it follows from the others. Empty if the clauses refuse a
     * tuple that they should admit, which no further clause can mend.
     */
    public Optional<List<Integer>> repair() {
        return Optional.ofNullable(repair)
                .map(clause -> IntStream.of(clause).boxed().toList());
    }

    /** Whether no assumption can be left out. False only if the time ran out before that was known. */
    public boolean isMinimal() {
        return minimal;
    }

    /** A literal in the user's terms, such as {@code x[2]≠1}. */
    public String describe(int literal) {
        return vocabulary.apply(literal);
    }

    /** For example: assume x[0]=3 and x[2]≠1; then x[1]=2 has no support, yet propagation keeps it. */
    @Override
    public String toString() {
        if (difference != null) return describe(difference);
        return "assume " + premise() + "; then " + conclusion()
                + (minimal ? "" : " (the time ran out before this was minimised)");
    }

    private String describe(Difference found) {
        if (found.valueless() != null)
            return "assume " + premise() + "; then the clauses have a model, yet " + found.valueless()
                    + " has no value of its domain";
        String tuple = found.tuple().isEmpty()
                ? "the empty tuple"
                : found.tuple().entrySet().stream()
                        .map(cell -> cell.getKey() + "=" + cell.getKey().text(cell.getValue()))
                        .collect(Collectors.joining(" "));
        return found.admitted()
                ? "the clauses admit " + tuple + ", which is no solution"
                : "the clauses refuse " + tuple + ", which is a solution";
    }

    private String premise() {
        List<String> words = assumed().stream().map(this::describe).toList();
        int last = words.size() - 1;
        return last < 1
                ? words.stream().findAny().orElse("nothing")
                : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }

    private String conclusion() {
        int kept = example.kept();
        if (kept == Counterexample.NO_LITERAL) return "there is no solution, yet propagation finds no conflict";
        if (kept > 0) return describe(kept) + " has no support, yet propagation keeps it";
        return describe(-kept) + " must hold, yet propagation does not set it";
    }
}

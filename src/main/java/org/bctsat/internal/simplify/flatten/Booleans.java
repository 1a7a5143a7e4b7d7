package org.bctsat.internal.simplify.flatten;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bctsat.cnf.ClauseSink;

/** Writes clauses and gates, and folds away what unit clauses have settled. Boolean 1 of the sink must be true. */
public class Booleans {
    public static final int TRUE = 1;
    public static final int FALSE = -TRUE;

    private final ClauseSink sink;
    private final IntArrayList kept = new IntArrayList();
    private final LiteralSet units = new LiteralSet();
    private final Map<IntList, Integer> conjunctions = new HashMap<>();

    private final Recipe recipe = new Recipe();

    public Booleans(ClauseSink sink) {
        this.sink = sink;
    }

    public static int constant(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    /** Notes for the statistics how the clauses that are being written were made. They hold where the guard is true. */
    public void note(Method method, int guard) {
        recipe.add(method, guard);
    }

    public Recipe recipe() {
        return recipe;
    }

    public int fresh() {
        return sink.newVariable();
    }

    /** A constant if a unit clause has settled the literal, and else the literal itself. */
    public int settled(int literal) {
        return units.contains(literal) ? TRUE : units.contains(-literal) ? FALSE : literal;
    }

    public void clause(int... literals) {
        kept.clear();
        for (int literal : literals) {
            int value = settled(literal);
            if (value == TRUE) return;
            if (value != FALSE) kept.add(literal);
        }
        if (kept.size() == 1) units.add(kept.getInt(0));
        sink.addClause(kept.elements(), kept.size());
    }

    /** Where the guard is true, so is one of the literals. */
    public void implyAny(int guard, int... literals) {
        int[] clause = Arrays.copyOf(literals, literals.length + 1);
        clause[literals.length] = -guard;
        clause(clause);
    }

    public int and(int... literals) {
        int[] sorted = literals.clone();
        Arrays.sort(sorted);
        IntList open = new IntArrayList(sorted.length);
        for (int i = 0; i < sorted.length; i++) {
            int value = settled(sorted[i]);
            if (value == FALSE) return FALSE;
            if (value != TRUE && (i == 0 || sorted[i - 1] != value)) open.add(value);
        }
        if (open.size() < 2) return open.isEmpty() ? TRUE : open.getInt(0);
        return conjunctions.computeIfAbsent(open, unseen -> {
            int gate = fresh();
            defineAsAll(gate, open.toIntArray());
            return gate;
        });
    }

    public int or(int... literals) {
        return -and(negated(literals));
    }

    /** The clauses say only what a gate's literal implies. They are written now, but a subclass may wait until it is used. */
    public void define(int literal, Runnable clauses) {
        clauses.run();
    }

    /** Defines both literals of a gate that is true exactly where all the inputs are. */
    public void defineAsAll(int gate, int... inputs) {
        define(gate, () -> {
            for (int input : inputs) clause(-gate, input);
        });
        define(-gate, () -> implyAny(-gate, negated(inputs)));
    }

    public static int[] negated(int... literals) {
        int[] negated = new int[literals.length];
        for (int i = 0; i < negated.length; i++) negated[i] = -literals[i];
        return negated;
    }
}

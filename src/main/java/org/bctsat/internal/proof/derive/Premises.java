package org.bctsat.internal.proof.derive;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.bctsat.cnf.ClauseSink;

/**
 * Some clauses of the proof, with their Booleans numbered from 1 in the order in which they occur. Constraints that
 * differ only in their variables get equal premises, and so can share a derivation.
 */
public final class Premises implements ClauseSink {
    private final Int2IntOpenHashMap localOf = new Int2IntOpenHashMap();
    private final IntArrayList globalOf = IntArrayList.of(0);
    /** Each is its length and then its literals. */
    private final IntArrayList clauses = new IntArrayList();

    @Override
    public int newVariable() {
        throw new UnsupportedOperationException("a premise is in the proof already");
    }

    @Override
    public void addClause(int[] literals, int count) {
        clauses.add(count);
        for (int i = 0; i < count; i++) clauses.add(local(literals[i]));
    }

    /** Takes a literal of the proof. */
    public int local(int literal) {
        int variable = localOf.get(Math.abs(literal));
        if (variable == 0) {
            variable = globalOf.size();
            localOf.put(Math.abs(literal), variable);
            globalOf.add(Math.abs(literal));
        }
        return literal < 0 ? -variable : variable;
    }

    /** Equal for premises that are alike but for the names of their Booleans. */
    public IntArrayList shape() {
        return clauses;
    }

    int variables() {
        return globalOf.size() - 1;
    }

    int global(int variable) {
        return globalOf.getInt(variable);
    }

    void forEach(Consumer<int[]> action) {
        for (int start = 0; start < clauses.size(); start += 1 + clauses.getInt(start)) {
            int[] clause = new int[clauses.getInt(start)];
            clauses.getElements(start + 1, clause, 0, clause.length);
            action.accept(clause);
        }
    }
}

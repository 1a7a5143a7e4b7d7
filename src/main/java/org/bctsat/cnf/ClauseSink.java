package org.bctsat.cnf;

/** Receives CNF as it is produced. Literals are DIMACS integers, never 0. */
public interface ClauseSink {
    /** A positive literal that has not been used before. */
    int newVariable();

    /** The clause of the first {@code count} literals. The caller reuses the array. No literals: unsatisfiable. */
    void addClause(int[] literals, int count);

    default void addClause(int... literals) {
        addClause(literals, literals.length);
    }
}

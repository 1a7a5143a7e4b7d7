package org.bctsat.internal.encode.formula;

/**
 * Receives the steps of a DRAT proof. Literals are DIMACS integers. A step has the first {@code count} literals of its
 * array, which the caller reuses.
 */
public interface Proof {
    /** The clause follows by unit propagation, or is part of the definition of its first literal. */
    void add(int[] literals, int count);

    /** No later step needs the clause. */
    void delete(int[] literals, int count);
}

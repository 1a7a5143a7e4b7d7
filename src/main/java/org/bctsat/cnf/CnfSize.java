package org.bctsat.cnf;

/** How many Boolean variables, clauses and occurrences of literals some CNF has. Sums stop at the largest long. */
public record CnfSize(long variables, long clauses, long literals) {
    public static final CnfSize ZERO = new CnfSize(0, 0, 0);

    public CnfSize plus(CnfSize other) {
        return new CnfSize(sum(variables, other.variables), sum(clauses, other.clauses), sum(literals, other.literals));
    }

    public CnfSize minus(CnfSize other) {
        return new CnfSize(variables - other.variables, clauses - other.clauses, literals - other.literals);
    }

    public CnfSize times(long copies) {
        return new CnfSize(product(variables, copies), product(clauses, copies), product(literals, copies));
    }

    private static long sum(long a, long b) {
        return a + b < 0 ? Long.MAX_VALUE : a + b;
    }

    private static long product(long a, long b) {
        return b != 0 && a > Long.MAX_VALUE / b ? Long.MAX_VALUE : a * b;
    }
}

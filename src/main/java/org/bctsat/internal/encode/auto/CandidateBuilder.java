package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;

/** One way to write a relation. Builders know nothing of each other. */
interface CandidateBuilder {
    /** Candidates compete within a standing. A later standing is built only if no earlier one has a usable candidate. */
    enum Standing {
        /** Known to solve faster on such a relation, whatever its size. */
        FAVOURITE,
        RIVAL,
        /** Expected to solve slowly. */
        FALLBACK
    }

    /** Stands for the literals to beat while there is no usable candidate. */
    long NO_RIVAL = Integer.MAX_VALUE;

    /** What its clauses have. */
    Strength strength();

    /** Whether each new Boolean is a function of the variables, if the diagram is deterministic. */
    boolean definesAuxiliaries();

    boolean appliesTo(Subject subject);

    /** Is asked only where the aim is speed. */
    default Standing standing(Subject subject) {
        return strength().implies(Strength.DOMAIN_CONSISTENCY) ? Standing.RIVAL : Standing.FALLBACK;
    }

    /** Empty if it cannot win, or if trying would cost more than the subject's budget allows. */
    Optional<Choice> build(Subject subject, long literalsToBeat);
}

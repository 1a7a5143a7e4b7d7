package org.bctsat.internal.encode.auto;

import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.Auxiliaries;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.support.tuning.Tunable;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** What is asked of a relation's clauses, and how to rank those that have it. */
public record Demands(AutoEncoding encoding, Auxiliaries auxiliaries, Reducer reducer, Tuning tuning) {
    <T> T get(Tunable<T> entry) {
        return tuning.get(entry);
    }

    boolean aimsAtSpeed() {
        return encoding == AutoEncoding.FASTEST;
    }

    /** People who cap the auxiliaries and ask for no propagation compare covers by their clauses. */
    boolean aimsAtFewestClauses() {
        return encoding == AutoEncoding.WEAK_CONSISTENCY && auxiliaries.isCapped();
    }

    /** How many literals a new Boolean counts as. */
    int booleanPrice() {
        return aimsAtSpeed() ? get(Tunables.BOOLEAN_PRICE) : 0;
    }

    long weighedLiterals(Choice choice) {
        return choice.size().literals() + booleanPrice() * choice.size().variables();
    }

    boolean prefers(Choice choice, Choice other) {
        if (aimsAtFewestClauses() && choice.size().clauses() != other.size().clauses())
            return choice.size().clauses() < other.size().clauses();
        long lead = weighedLiterals(other) - weighedLiterals(choice);
        return lead > 0
                || (lead == 0 && choice.size().variables() < other.size().variables());
    }
}

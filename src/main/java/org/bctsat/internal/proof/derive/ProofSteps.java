package org.bctsat.internal.proof.derive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.support.runtime.Interrupts;

/** The clauses of a {@link Derivation} in its own numbering, to be written for each constraint that shares it. */
public final class ProofSteps {
    /** Each is its length and then its literals. */
    private final IntArrayList steps = new IntArrayList();
    /** Where those steps begin that stay. */
    private final BitSet conclusions = new BitSet();

    private int variables;

    ProofSteps(int variables) {
        this.variables = variables;
    }

    int newVariable() {
        return ++variables;
    }

    void addLemma(int[] literals, int count) {
        steps.add(count);
        steps.addElements(steps.size(), literals, 0, count);
    }

    void addConclusion(int[] clause) {
        conclusions.set(steps.size());
        addLemma(clause, clause.length);
    }

    /** Adds all steps to the proof, and deletes all but the conclusions. The sink gets those, and numbers the new Booleans. */
    public void write(Premises premises, Proof proof, ClauseSink sink) {
        int[] names = new int[variables + 1];
        for (int variable = 1; variable <= variables; variable++)
            names[variable] = variable <= premises.variables() ? premises.global(variable) : sink.newVariable();
        int[] clause = {};
        for (boolean adding : new boolean[] {true, false}) {
            Interrupts.check();
            for (int start = 0; start < steps.size(); start += 1 + steps.getInt(start)) {
                int length = steps.getInt(start);
                clause = IntArrays.grow(clause, length);
                for (int i = 0; i < length; i++) {
                    int literal = steps.getInt(start + 1 + i);
                    clause[i] = literal < 0 ? -names[-literal] : names[literal];
                }
                if (adding) proof.add(clause, length);
                else if (conclusions.get(start)) sink.addClause(clause, length);
                else proof.delete(clause, length);
            }
        }
    }
}

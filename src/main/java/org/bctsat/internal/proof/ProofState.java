package org.bctsat.internal.proof;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.proof.derive.Derivation;
import org.bctsat.internal.proof.derive.Premises;
import org.bctsat.internal.proof.derive.ProofSteps;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Variable;

/** What a proof has so far, from which more can be derived. */
record ProofState(
        ReferenceCnf reference, ScopeIndex index, List<ProvedVariable> variables, Settings settings, Proof proof) {
    /** A derivation may always take this much work for each literal of its premises, so small ones never fail. */
    private static final long WORK_PER_LITERAL = 200;

    static ProofState at(ReferenceCnf reference, Settings settings, Proof proof) {
        List<ProvedVariable> variables = reference.relations().variables().stream()
                .map(variable -> new ProvedVariable(variable, reference))
                .toList();
        return new ProofState(reference, new ScopeIndex(reference.relations()), variables, settings, proof);
    }

    ProvedVariable of(Variable variable) {
        return variables.get(variable.index());
    }

    /** Some relations by their numbers, after their variables from the last to the first, which is branched on first. */
    Premises premises(int[] relations) {
        Set<Variable> scope = new LinkedHashSet<>();
        for (int number : relations)
            scope.addAll(reference.relations().constraints().get(number).scope());
        List<Variable> ordered = List.copyOf(scope);
        Premises premises = new Premises();
        for (int i = ordered.size() - 1; i >= 0; i--) of(ordered.get(i)).repeatClauses(premises);
        for (int number : relations) reference.repeatRelation(number, premises);
        return premises;
    }

    /** See {@link Derivation#of}. A checker repeats the work for each copy of the steps, so the copies share the limit. */
    Optional<ProofSteps> derive(Premises premises, int copies, Consumer<ClauseSink> writer) {
        boolean onePath = settings.encoding() == TreeEncoding.LOG
                || settings.encoding() == TreeEncoding.DIRECT
                || settings.encoding().strength().contains(Strength.PROPAGATION_COMPLETENESS);
        long work = Math.max(
                settings.tuning().get(Tunables.PROOF_WORK) / copies,
                WORK_PER_LITERAL * premises.shape().size());
        return Derivation.of(premises, writer, onePath, work, settings.tuning());
    }
}

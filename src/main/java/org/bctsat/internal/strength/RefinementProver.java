package org.bctsat.internal.strength;

import static org.bctsat.internal.strength.ClosedStates.holds;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.strength.bdd.LayeredTuples;
import org.jspecify.annotations.Nullable;

/**
 * Settles a level without walking the 3^n partial assignments. A SAT solver proposes a state in which propagation rests, and
 * perhaps a literal that this state keeps. If no solution agrees with them, they are a counterexample. If one does, it
 * was a false alarm, and from then on every proposal must disagree with that solution. When none is left, each state
 * has a solution, and the level is proved.
 */
final class RefinementProver implements AutoCloseable {
    private final LoadedCnf loaded;
    private final LevelDefinition level;
    private final int[] assumable;
    /** For each assumable literal, the Boolean that proposes it as the kept one; none unless the level prunes. */
    private final Int2IntOpenHashMap keeps = new Int2IntOpenHashMap();

    private final SatSolver proposer;
    private @Nullable Counterexample counterexample;

    /** The solutions, if known, are tuples that have a model. They make a level on inputs far quicker to settle. */
    RefinementProver(LoadedCnf loaded, LevelDefinition level, @Nullable LayeredTuples solutions) {
        this.loaded = loaded;
        this.level = level;
        assumable = level.assumable();
        StoredFormula proposals = ClosedStates.of(loaded);
        if (level.needsEveryInput()) {
            for (int input : level.inputs()) proposals.addClause(holds(input), holds(-input));
        }
        if (level.needsPruning()) keepAtMostOne(proposals);
        if (solutions != null && LevelDefinition.concernsOnlyInputs(level.strength()))
            DiagramArgument.require(loaded, solutions, keeps, proposals);
        proposer = LoadedCnf.solverFor(proposals);
    }

    /** Deals with one proposal. False means that the level is settled, one way or the other. */
    boolean refine() {
        Assignment proposal = proposer.solve(new int[0]).orElse(null);
        if (proposal == null) return false;
        int[] assumed = IntStream.of(assumable)
                .filter(literal -> proposal.satisfies(holds(literal)))
                .toArray();
        int kept = IntStream.of(assumable)
                .filter(literal -> keeps.containsKey(literal) && proposal.satisfies(keeps.get(literal)))
                .findAny()
                .orElse(Counterexample.NO_LITERAL);
        Counterexample alarm = new Counterexample(assumed, kept);
        Optional<Assignment> solution = loaded.solve(alarm.impossible());
        if (solution.isPresent()) demandDisagreement(solution.get());
        else counterexample = alarm;
        return solution.isPresent();
    }

    /** Once the level is settled: empty if it holds. */
    Optional<Counterexample> counterexample() {
        return Optional.ofNullable(counterexample);
    }

    @Override
    public void close() {
        proposer.close();
    }

    private void keepAtMostOne(ClauseSink proposals) {
        int earlier = proposals.newVariable();
        for (int literal : assumable) {
            int keep = proposals.newVariable();
            int soFar = proposals.newVariable();
            keeps.put(literal, keep);
            proposals.addClause(-keep, -holds(-literal));
            proposals.addClause(-keep, -earlier);
            proposals.addClause(-keep, soFar);
            proposals.addClause(-earlier, soFar);
            earlier = soFar;
        }
    }

    /** Only the literals that the solution needs count, so one refinement covers all its variations. */
    private void demandDisagreement(Assignment solution) {
        BitSet needed = new BitSet();
        loaded.cnf().formula().emit(new CountingSink() {
            @Override
            protected void accept(int[] literals, int count) {
                int chosen = 0;
                for (int i = 0; i < count; i++) {
                    if (!solution.satisfies(literals[i])) continue;
                    if (needed.get(Math.abs(literals[i])) || !level.mayAssume(-literals[i])) return;
                    chosen = literals[i];
                }
                needed.set(Math.abs(chosen));
            }
        });
        int[] disagreeing = IntStream.of(assumable)
                .filter(literal -> needed.get(Math.abs(literal)) && !solution.satisfies(literal))
                .toArray();
        IntStream asKept = IntStream.of(disagreeing).filter(keeps::containsKey).map(keeps::get);
        proposer.addClause(IntStream.concat(IntStream.of(disagreeing).map(ClosedStates::holds), asKept)
                .toArray());
    }
}

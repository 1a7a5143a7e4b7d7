package org.bctsat.internal.strength;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.support.literal.LiteralCodes;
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

    /** The solutions, if known, make a level on inputs far quicker to settle. */
    RefinementProver(LoadedCnf loaded, LevelDefinition level, @Nullable ColumnSolutions solutions) {
        this.loaded = loaded;
        this.level = level;
        assumable = level.assumable();
        StoredFormula proposals = new StoredFormula(2 * loaded.cnf().variables());
        for (int variable : loaded.booleans()) proposals.addClause(-holds(variable), -holds(-variable));
        for (int[] clause : loaded.clauses().clauses()) closeUnder(clause, proposals);
        if (level.needsEveryInput()) {
            for (int input : level.inputs()) proposals.addClause(holds(input), holds(-input));
        }
        if (level.needsPruning()) keepAtMostOne(proposals);
        if (solutions != null && LevelDefinition.concernsOnlyInputs(level.strength()))
            new DiagramArgument(loaded, proposals).require(solutions, keeps);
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

    /** The Boolean that says that the proposed state holds this literal. */
    static int holds(int literal) {
        return LiteralCodes.of(literal) + 1;
    }

    /** Each literal is held once all the others are false. Gates for both ends of the clause keep the size linear. */
    private static void closeUnder(int[] clause, ClauseSink proposals) {
        if (clause.length < 2) {
            proposals.addClause(
                    IntStream.of(clause).map(RefinementProver::holds).toArray());
            return;
        }
        int last = clause.length - 1;
        int[] falseUpTo = falsePrefixes(clause, proposals);
        int[] falseFromEnd = falsePrefixes(IntArrays.reverse(clause.clone()), proposals);
        proposals.addClause(-falseFromEnd[last - 1], holds(clause[0]));
        for (int i = 1; i < last; i++)
            proposals.addClause(-falseUpTo[i - 1], -falseFromEnd[last - i - 1], holds(clause[i]));
        proposals.addClause(-falseUpTo[last - 1], holds(clause[last]));
    }

    /** For each place but the last, a Boolean that is true if all literals up to there are false. */
    private static int[] falsePrefixes(int[] clause, ClauseSink proposals) {
        int[] gates = new int[clause.length - 1];
        for (int i = 0; i < gates.length; i++) {
            gates[i] = i == 0 ? holds(-clause[0]) : proposals.newVariable();
            if (i > 0) proposals.addClause(-gates[i - 1], -holds(-clause[i]), gates[i]);
        }
        return gates;
    }

    /** Only the literals that the solution needs count, so one refinement covers all its variations. */
    private void demandDisagreement(Assignment solution) {
        BitSet needed = new BitSet();
        for (int[] clause : loaded.clauses().clauses()) needed.set(newlyNeeded(clause, solution, needed));
        int[] disagreeing = IntStream.of(assumable)
                .filter(literal -> needed.get(Math.abs(literal)) && !solution.satisfies(literal))
                .toArray();
        IntStream asKept = IntStream.of(disagreeing).filter(keeps::containsKey).map(keeps::get);
        proposer.addClause(IntStream.concat(IntStream.of(disagreeing).map(RefinementProver::holds), asKept)
                .toArray());
    }

    /** A Boolean that satisfies the clause; 0 if one does that is needed anyway, or that no assumption can change. */
    private int newlyNeeded(int[] clause, Assignment solution, BitSet needed) {
        int chosen = 0;
        for (int literal : clause) {
            if (!solution.satisfies(literal)) continue;
            if (needed.get(Math.abs(literal)) || !level.mayAssume(-literal)) return 0;
            chosen = Math.abs(literal);
        }
        return chosen;
    }
}

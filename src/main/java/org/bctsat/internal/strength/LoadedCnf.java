package org.bctsat.internal.strength;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.certificate.CertificateChecker;
import org.bctsat.internal.strength.certificate.ClauseIndex;
import org.bctsat.internal.strength.symbolic.ColumnCodes;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.strength.symbolic.SteppedColumn;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** A CNF in the forms that the proofs work on, each made when it is first needed. It serves one round of work. */
final class LoadedCnf implements AutoCloseable {
    private final CheckedCnf cnf;
    private final BitSet inputs = new BitSet();
    private final CertificateBuilder builder = new CertificateBuilder();
    private final ClauseIndex clauses;
    private @Nullable UnitPropagator propagator;
    private @Nullable SatSolver solver;
    private @Nullable ColumnCodes codes;
    private boolean refutesInputs;

    LoadedCnf(CheckedCnf cnf) {
        this.cnf = cnf;
        for (int input : cnf.inputs()) inputs.set(input);
        cnf.formula().emit(builder);
        clauses = new ClauseIndex(cnf.variables(), builder.clauses());
    }

    /** The one place that names a solver. Sat4j refines twice as fast as the built-in one, and is level otherwise. */
    static SatSolver solverFor(Formula formula) {
        return new Sat4jSolver(formula, OptionalLong.empty(), step -> {});
    }

    CheckedCnf cnf() {
        return cnf;
    }

    ClauseIndex clauses() {
        return clauses;
    }

    BitSet inputs() {
        return inputs;
    }

    /** Those that some clause has. The others can affect no level. */
    int[] booleans() {
        BitSet used = new BitSet();
        for (int[] clause : builder.clauses()) {
            for (int literal : clause) used.set(Math.abs(literal));
        }
        return used.stream().toArray();
    }

    /** Those that some clause has, and that propagation does not fix from the start. */
    IntStream openBooleans() {
        UnitPropagator start = propagate();
        return IntStream.of(booleans()).filter(each -> !start.isTrue(each) && !start.isFalse(each));
    }

    /** Takes the tuples that have a model. Empty if they leave an input open, since they then say little about a level. */
    Optional<ColumnSolutions> solutions(TupleSpace space, int tuples) {
        ColumnSolutions solutions = new ColumnSolutions(steppedColumns().orElse(List.of()), space, tuples);
        boolean settlesInputs = solutions.keepInStep() || inputs().stream().allMatch(codes().allSettled()::get);
        return settlesInputs ? Optional.of(solutions) : Optional.empty();
    }

    /** Present if each value has a literal of its own, and propagation keeps exactly one of those true. */
    private Optional<List<SteppedColumn>> steppedColumns() {
        return cnf.valueLiterals().flatMap(literals -> {
            List<SteppedColumn> columns = IntStream.range(0, literals.size())
                    .mapToObj(i -> SteppedColumn.of(codes().columns().get(i), literals.get(i), this::propagate))
                    .flatMap(Optional::stream)
                    .toList();
            return Optional.of(columns).filter(all -> all.size() == literals.size());
        });
    }

    /** Present if the clauses come with a certificate, and it is right. Once only. */
    Optional<CertificateChecker> checkCertificate() {
        return cnf.valueLiterals()
                .flatMap(literals -> CertificateChecker.accept(clauses, literals, builder.build(literals, clauses)));
    }

    /** Throws {@link Bdd.TooLarge} if they are. */
    ColumnCodes codes() {
        if (codes == null)
            codes = new ColumnCodes(cnf.columns().stream()
                    .map(column -> ColumnCodes.Column.of(column.domain(), cnf.meanings(column), this::propagate))
                    .toList());
        return codes;
    }

    /** With exactly these assumptions, or as many of them as it took to reach a conflict. */
    UnitPropagator propagate(int... literals) {
        Interrupts.check();
        if (propagator == null) {
            UnitPropagator loading = new UnitPropagator();
            for (int[] clause : clauses.clauses()) loading.addClause(clause);
            propagator = loading;
        }
        propagator.undoAll();
        for (int literal : literals) {
            if (!propagator.assume(literal)) break;
        }
        return propagator;
    }

    /** Partial weak consistency has been proved, so questions about inputs need no search. */
    void trustPropagationOnInputs() {
        refutesInputs = true;
    }

    boolean hasSolution(int[] literals) {
        if (propagate(literals).hasConflict()) return false;
        if (refutesInputs && IntStream.of(literals).allMatch(literal -> inputs.get(Math.abs(literal)))) return true;
        return solve(literals).isPresent();
    }

    /** The literals must not contradict each other. */
    Optional<Assignment> solve(int[] literals) {
        return solver().solve(IntStream.of(literals).distinct().toArray());
    }

    /** A model that also satisfies these clauses. */
    Optional<Assignment> solveWith(List<int[]> more) {
        int selector = solver().newVariable();
        for (int[] clause : more)
            solver().addClause(IntStream.concat(IntStream.of(clause), IntStream.of(-selector))
                    .toArray());
        return solver().solve(new int[] {selector});
    }

    /** Gives the propagator a clause that the others imply. */
    void learn(int[] clause) {
        propagate().addClause(clause);
    }

    @Override
    public void close() {
        if (solver != null) solver.close();
    }

    private SatSolver solver() {
        if (solver == null) solver = solverFor(cnf.formula());
        return solver;
    }
}

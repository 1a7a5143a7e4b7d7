package org.bctsat.internal.simplify.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Lowering;
import org.bctsat.internal.relation.diagram.Recogniser;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Makes one table of many large constraints on few variables. Where those variables have fewer tuples than the diagrams
 * have transitions, listing the tuples that all allow is less work than writing the clauses.
 */
public final class DenseJoin {
    /** So many fit an int, with a field of bits for each variable. */
    private static final int MOST_TUPLES = 1 << 22;

    /** A step is one look-up, and compiling a transition costs more than this many, so a join that gives up has cost less than what follows. */
    private static final int STEPS_PER_TRANSITION = 32;
    /** Clauses that would justify more are never written if the search answers first. */
    private static final long MOST_CREDITED_TRANSITIONS = 10_000_000;

    /** A diagram, and for each of its layers the column that it reads. */
    private record Test(Diagram diagram, int[] columns) {}

    private final List<Variable> scope;
    private final List<Domain> domains;
    /** Where each column's field begins, and where the last one ends. */
    private final int[] shifts;

    private final IdentityHashMap<Diagram, Recogniser> recognisers = new IdentityHashMap<>();
    private IntArrayList tuples = IntArrayList.of(0);
    private long stepsLeft;

    private DenseJoin(List<Variable> scope, List<Domain> domains, long steps) {
        this.scope = scope;
        this.domains = domains;
        stepsLeft = steps;
        shifts = new int[scope.size() + 1];
        for (int column = 0; column < scope.size(); column++)
            shifts[column + 1] = shifts[column]
                    + Long.SIZE
                    - Long.numberOfLeadingZeros(domains.get(column).size() - 1);
    }

    public static List<AnalysedConstraint> apply(List<AnalysedConstraint> uses, CoreRelations core) {
        Problem problem = core.built();
        List<Variable> scope = problem.variables();
        List<Domain> domains = scope.stream()
                .map(variable -> problem.values(variable).representatives())
                .toList();
        double tuples = 1;
        // A fixed variable still costs a column.
        for (Domain domain : domains) tuples *= (double) Math.max(2, domain.size());
        if (tuples > MOST_TUPLES) return uses;

        IdentityHashMap<Problem.Source, Long> sizes = new IdentityHashMap<>();
        List<AnalysedConstraint> joined = new ArrayList<>();
        List<AnalysedConstraint> result = new ArrayList<>();
        long transitions = 0;
        for (AnalysedConstraint use : uses) {
            long size = sizes.computeIfAbsent(use.source(), DenseJoin::joinableSize);
            (size > 0 ? joined : result).add(use);
            transitions += size;
        }
        if (joined.size() < 2
                || (double) transitions < Math.max(tuples, core.tuning().get(Tunables.DENSE_JOIN_SIZE))) return uses;

        long credit = Math.min(transitions, MOST_CREDITED_TRANSITIONS);
        Optional<Table> table = new DenseJoin(scope, domains, STEPS_PER_TRANSITION * credit).join(joined, credit / 2);
        if (table.isEmpty()) return uses;
        result.addAll(AnalysedConstraint.joining(joined, table.get(), scope, problem));
        return result;
    }

    /** 0 unless there are diagrams, and a {@link Recogniser} takes them all. */
    private static long joinableSize(Problem.Source source) {
        boolean joinable = source.pieces().stream()
                .map(Lowering.Piece::diagram)
                .allMatch(diagram -> !diagram.isEmpty() && diagram.isDeterministic());
        return joinable ? source.transitions() : 0;
    }

    /** Adds one column after another, and tests each constraint as soon as it has all its own. Empty past either limit. */
    private Optional<Table> join(List<AnalysedConstraint> uses, long mostCells) {
        List<Test> tests = new ArrayList<>();
        for (AnalysedConstraint use : uses) {
            for (Lowering.Piece piece : use.source().pieces()) {
                int[] columns = IntStream.of(piece.positions())
                        .map(position -> scope.indexOf(use.constraint().scope().get(position)))
                        .toArray();
                tests.add(new Test(piece.diagram(), columns));
            }
        }
        tests.sort(Comparator.comparingInt(DenseJoin::columnsNeeded));
        int columns = 0;
        for (Test test : tests) {
            while (columns < columnsNeeded(test)) addColumn(columns++);
            if (!tuples.isEmpty() && !filter(test)) return Optional.empty();
        }
        while (columns < scope.size()) addColumn(columns++);
        return (long) tuples.size() * columns <= mostCells ? Optional.of(table()) : Optional.empty();
    }

    private static int columnsNeeded(Test test) {
        return IntStream.of(test.columns).max().orElseThrow() + 1;
    }

    private void addColumn(int column) {
        int values = (int) domains.get(column).size();
        IntArrayList longer = new IntArrayList(tuples.size() * values);
        for (int row = 0; row < tuples.size(); row++) {
            for (int value = 0; value < values; value++) longer.add(tuples.getInt(row) | value << shifts[column]);
        }
        tuples = longer;
    }

    /** False if the steps have run out. */
    private boolean filter(Test test) {
        Interrupts.check();
        stepsLeft -= (long) tuples.size() * test.columns.length;
        if (!recognisers.containsKey(test.diagram)) stepsLeft -= Recogniser.cells(test.diagram);
        if (stepsLeft < 0) return false;
        Recogniser recogniser = recognisers.computeIfAbsent(test.diagram, Recogniser::new);
        int[] values = new int[test.columns.length];
        int kept = 0;
        for (int row = 0; row < tuples.size(); row++) {
            int tuple = tuples.getInt(row);
            for (int depth = 0; depth < values.length; depth++) values[depth] = valueOf(tuple, test.columns[depth]);
            if (recogniser.accepts(values)) tuples.set(kept++, tuple);
        }
        tuples.size(kept);
        return true;
    }

    private int valueOf(int tuple, int column) {
        return (tuple & (1 << shifts[column + 1]) - 1) >>> shifts[column];
    }

    private Table table() {
        Table.Builder table = Table.builder();
        for (int row = 0; row < tuples.size(); row++) {
            for (int column = 0; column < scope.size(); column++)
                table.cell(domains.get(column).valueAt(valueOf(tuples.getInt(row), column)));
            table.endRow();
        }
        return table.allowed();
    }
}

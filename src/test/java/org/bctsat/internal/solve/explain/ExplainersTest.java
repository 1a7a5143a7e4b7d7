package org.bctsat.internal.solve.explain;

import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Lowering;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;

/** Replays the reasons for removed values against all tuples of tables with stars and sets. */
class ExplainersTest {
    private static final int ARITY = 4;
    private static final int VALUES = 6;
    private static final List<Domain> DOMAINS = Collections.nCopies(ARITY, Domain.range(0, VALUES - 1));

    private static Table table(Random random) {
        Table.Builder rows = Table.builder();
        for (int row = 0; row < 12; row++) {
            rows.row(Stream.generate(() -> switch (random.nextInt(8)) {
                        case 0 -> Domain.all();
                        case 1 -> Domain.of(random.nextInt(VALUES), random.nextInt(VALUES));
                        default -> Domain.of(random.nextInt(VALUES));
                    })
                    .limit(ARITY)
                    .toArray(Domain[]::new));
        }
        return rows.allowed();
    }

    @Test
    void aReasonIsTrueAndRulesOutEveryTupleWithTheValue() {
        int byRows = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Table table = table(random);
            Diagram diagram = Lowering.lower(new Signature(table, DOMAINS, List.of(0, 1, 2, 3)))
                    .get(0)
                    .diagram();
            Set<List<Integer>> tuples = BruteForce.accepted(table, DOMAINS);
            replay(new DiagramExplainer(diagram), tuples, random, "seed " + seed);
            for (RelationExplainer rows : RowExplainer.of(diagram, 64).stream().toList())
                byRows += replay(rows, tuples, random, "seed " + seed);
        }
        assertTrue(byRows > 1000, "only " + byRows + " reasons came from rows");
    }

    /** Returns the number of reasons. */
    private static int replay(RelationExplainer explainer, Set<List<Integer>> tuples, Random random, String name) {
        Cdcl cdcl = new Cdcl(Tuning.DEFAULT);
        BooleanTrail trail = cdcl.trail();
        int[][] literals = new int[ARITY][VALUES];
        for (int[] own : literals) {
            Arrays.setAll(own, value -> cdcl.newFrozenLiteral());
            cdcl.addClause(own);
            cdcl.addAtMostOne(own);
        }
        for (int i = random.nextInt(14); i > 0; i--) {
            int literal = literals[random.nextInt(ARITY)][random.nextInt(VALUES)];
            if (trail.isOpen(literal)) cdcl.tryAssuming(random.nextInt(8) == 0 ? literal : literal ^ 1);
        }
        int reasons = 0;
        for (int cell = -1; cell < ARITY * VALUES; cell++) {
            int position = cell < 0 ? RelationExplainer.WHOLE : cell / VALUES;
            int value = Math.max(0, cell) % VALUES;
            List<int[]> supports = tuples.stream()
                    .filter(tuple -> position < 0 || tuple.get(position) == value)
                    .map(tuple -> IntStream.range(0, ARITY)
                            .map(at -> literals[at][tuple.get(at)])
                            .toArray())
                    .toList();
            if ((position >= 0 && trail.isFalse(literals[position][value]))
                    || supports.stream()
                            .anyMatch(support -> IntStream.of(support).noneMatch(trail::isFalse))) continue;
            PastDomains past = new PastDomains(trail);
            past.lookAt(literals, trail.size());
            IntArrayList reason = new IntArrayList();
            explainer.explain(past, position, value, reason);
            assertTrue(reason.intStream().allMatch(trail::isTrue), name);
            for (int[] support : supports)
                assertTrue(
                        reason.intStream()
                                .anyMatch(literal -> IntList.of(support).contains(literal & ~1) == (literal % 2 == 1)),
                        name);
            reasons++;
        }
        return reasons;
    }
}

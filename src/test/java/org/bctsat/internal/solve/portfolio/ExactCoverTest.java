package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.search.Search;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.junit.jupiter.api.Test;

/** Exact covers: each tile takes one of its placements, and each square holds the number of the tile that covers it. */
class ExactCoverTest {
    private static final int TILES = 7;
    private static final int SQUARES = 3 * TILES;

    @Test
    void findsACoverExactlyIfThereIsOneAlsoUnderAssumptions() {

        Set<Boolean> answers = new HashSet<>();
        for (long seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            List<List<Integer>> placements = placements(random);
            Model model = new Model();
            List<Variable> squares = IntStream.range(0, SQUARES)
                    .mapToObj(square -> model.newVariable("x" + square, Domain.range(0, TILES - 1)))
                    .toList();
            for (int tile = 0; tile < TILES; tile++) model.add(table(tile, placements.get(tile)), squares);
            RelationForms forms =
                    new RelationForms(Problem.asWritten(model.constraints()), PropagatorChoice.FASTEST, Tuning.DEFAULT);
            int[] numbers = squares.stream().mapToInt(forms::numberOf).toArray();
            Network network = new Network(forms.graph(
                    IntStream.range(0, forms.problem().batches().size()).boxed().toList(), 1));
            Search search = new Search(network, OptionalLong.of(seed), Tuning.DEFAULT);

            // One search answers all the questions, so a wrong nogood would spoil a later one.
            for (int question = 0; question < 10; question++) {
                int square = random.nextInt(SQUARES);
                int tile = random.nextInt(TILES);
                search.assume(new int[] {network.clauses().literal(numbers[square], tile)});
                SearchOutcome outcome = search.run(Long.MAX_VALUE);
                boolean expected = covers(placements, square, tile);
                assertEquals(expected, outcome == SearchOutcome.SOLVED, "seed " + seed);
                answers.add(expected);
                if (!expected) continue;
                int[] taken = new int[TILES];
                for (int i = 0; i < SQUARES; i++) taken[network.domains().next(numbers[i], 0)] |= 1 << i;
                for (int i = 0; i < TILES; i++) assertTrue(placements.get(i).contains(taken[i]), "seed " + seed);
                assertEquals(tile, network.domains().next(numbers[square], 0), "seed " + seed);
            }
        }
        assertEquals(Set.of(true, false), answers);
    }

    /** By tile, sets of three squares as bits. So many leave a few covers or none. */
    private static List<List<Integer>> placements(Random random) {
        List<List<Integer>> placements = new ArrayList<>();
        for (int tile = 0; tile < TILES; tile++) {
            placements.add(IntStream.generate(() -> random.ints(0, SQUARES)
                            .distinct()
                            .limit(3)
                            .map(square -> 1 << square)
                            .sum())
                    .limit(27)
                    .boxed()
                    .toList());
        }
        return placements;
    }

    private static Table table(int tile, List<Integer> placements) {
        Domain others = Domain.range(0, TILES - 1).without(Domain.of(tile));
        Table.Builder table = Table.builder();
        for (int placement : placements) {
            for (int square = 0; square < SQUARES; square++)
                table.cell((placement >> square & 1) == 1 ? Domain.of(tile) : others);
            table.endRow();
        }
        return table.allowed();
    }

    /** By listing every set of squares that the first few tiles can cover, with the given tile on the given square. */
    private static boolean covers(List<List<Integer>> placements, int square, int given) {
        Set<Integer> covered = Set.of(0);
        for (int tile = 0; tile < TILES; tile++) {
            Set<Integer> next = new HashSet<>();
            for (int placement : placements.get(tile)) {
                if (((placement >> square & 1) == 1) != (tile == given)) continue;
                for (int set : covered) {
                    if ((set & placement) == 0) next.add(set | placement);
                }
            }
            covered = next;
        }
        return !covered.isEmpty();
    }
}

package org.bctsat.internal.simplify.reformulate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Reformulation;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.junit.jupiter.api.Test;

class RowMatchingTest {
    private final Model model = new Model();
    private final List<Variable> x =
            model.newArray("x", Domain.range(0, 199), 4).variables();

    @Test
    void keepsTheSolutions() {
        int shrunk = 0;
        for (int seed = 0; seed < 40; seed++) {
            RandomModels random = new RandomModels(seed);
            Model tables = new Model();
            List<Variable> all = tables.newArray("x", Domain.range(-1, 2), 6).variables();
            for (int count = random.between(2, 3); count > 0; count--) {
                Table.Builder table = Table.builder();
                for (int row = random.between(100, 300); row > 0; row--)
                    table.row(IntStream.generate(random::value).limit(6).toArray());
                Stream<Variable> drawn = Stream.generate(() -> all.get(random.between(0, 5)));
                tables.add(
                        table.allowed(),
                        (seed % 2 == 0 ? drawn : drawn.distinct()).limit(6).toList());
            }
            Model matched = matched(tables);
            assertEquals(BruteForce.solutions(tables), BruteForce.solutions(matched), "seed " + seed);
            if (!rows(matched).equals(rows(tables))) shrunk++;
        }
        assertTrue(shrunk > 20, shrunk + " models have lost rows");
    }

    @Test
    void aLossIsPassedOn() {
        Variable y = model.newVariable("y", Domain.range(0, 199));
        model.add(diagonal(0, 199).allowed(), x.get(0), x.get(1), x.get(2));
        model.add(diagonal(0, 119).allowed(), x.get(1), x.get(2), x.get(3));
        model.add(diagonal(90, 199).allowed(), x.get(2), x.get(3), y);
        assertEquals(List.of(30, 30, 30), rows(matched(model)));
    }

    @Test
    void aSmallLossIsNotWorthANewTable() {
        overlap(diagonal(0, 149).allowed(), diagonal(50, 199).allowed());
        assertSame(model, matched(model));
    }

    @Test
    void aStarIsEverybodysPartner() {
        Table starred =
                diagonal(0, 99).row(Domain.all(), Domain.all(), Domain.all()).allowed();
        overlap(starred, diagonal(100, 199).allowed());
        assertSame(model, matched(model));
    }

    @Test
    void forbiddenRowsAreNoPartners() {
        overlap(diagonal(0, 99).forbidden(), diagonal(100, 199).allowed());
        assertSame(model, matched(model));
    }

    @Test
    void aSharedTableStaysShared() {
        Table shared = diagonal(0, 99).allowed();
        overlap(shared, diagonal(100, 199).allowed());
        model.add(shared, x.get(3), x.get(0), x.get(1));
        assertSame(model, matched(model));
    }

    @Test
    void itIsTheDefaultOnlyWithPresolve() {
        overlap(diagonal(0, 109).allowed(), diagonal(100, 199).allowed());
        assertTrue(isMatched(new Options()));
        assertTrue(isMatched(new Options().presolve(false).reformulation(Reformulation.AUTO)));
        assertFalse(isMatched(new Options().presolve(false)));
        assertFalse(isMatched(new Options().reformulation(Reformulation.NONE)));
    }

    private boolean isMatched(Options options) {
        return Bctsat.compile(model, options)
                .relations()
                .get(0)
                .constraints()
                .get(0)
                .name()
                .contains("matched");
    }

    private void overlap(Table first, Table second) {
        model.add(first, x.subList(0, 3));
        model.add(second, x.subList(1, 4));
    }

    private static Table.Builder diagonal(int low, int high) {
        Table.Builder table = Table.builder();
        for (int value = low; value <= high; value++) table.row(value, value, value);
        return table;
    }

    private static Model matched(Model model) {
        Draft draft = new Draft(model, Tuning.DEFAULT);
        if (RowMatching.apply(draft) == 0) return model;
        Model matched = model.withoutConstraints();
        draft.constraints().forEach(matched::add);
        return matched;
    }

    private static List<Integer> rows(Model model) {
        return model.constraints().stream()
                .map(constraint -> ((Table) constraint.relation()).rows())
                .toList();
    }
}

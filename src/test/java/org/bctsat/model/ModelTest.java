package org.bctsat.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;

class ModelTest {
    private static final Domain BIT = Domain.range(0, 1);

    @Test
    void arraysAreNamedAndSlicedRowByRow() {
        VariableArray x = new Model().newArray("x", BIT, 2, 3);
        assertEquals("[x[1][0], x[1][1], x[1][2]]", x.row(1).toString());
        assertEquals("[x[0][2], x[1][2]]", x.column(2).toString());
        assertEquals(4, x.get(1, 1).index());
        assertThrows(IndexOutOfBoundsException.class, () -> x.get(0, 3));
    }

    @Test
    void aRefusedDeclarationLeavesNothingBehind() {
        Model model = new Model();
        model.newVariable("x[1]", BIT);
        assertRefused("x[1] is declared twice", () -> model.newArray("x", BIT, 3));
        assertEquals(1, model.variables().size());
    }

    @Test
    void constraintsMustFitTheirModel() {
        Model model = new Model();
        Variable own = model.newVariable("a", BIT);
        Variable foreign = new Model().newVariable("b", BIT);
        Table pairs = Table.allowing(new int[] {0, 1});
        assertRefused("b belongs to another model", () -> model.add(pairs, own, foreign));
        assertRefused("have length 2, but the list of variables has length 1", () -> model.add(pairs, own));
        assertRefused("row 2 has length 1", () -> Table.allowing(new int[] {0, 1}, new int[] {0}));
    }

    @Test
    void anMddMustBeLayeredWithOneRootAndOneTerminal() {
        assertRefused("no edges", () -> mdd(""));
        assertRefused("no root", () -> mdd("ab ba"));
        assertRefused("more than one root: a and b", () -> mdd("at bt"));
        assertRefused("more than one terminal: s and t", () -> mdd("rs rt"));
        assertRefused("node t lies at depths 1 and 2", () -> mdd("ra at rt"));
        assertRefused("a cycle that leads to node a", () -> mdd("rt ab ba"));
    }

    @Test
    void aDeadEndOfAnMddAcceptsNothing() {
        Mdd mdd = Mdd.builder()
                .edge("r", 0, "a")
                .edge("a", 0, "t")
                .edge("r", 1, "dead")
                .build();
        assertEquals(Set.of(List.of(0, 0)), BruteForce.accepted(mdd, List.of(BIT, BIT)));
    }

    @Test
    void aTreeMustBeConnectedAndFreeOfCycles() {
        ConstraintTree.Builder tree = ConstraintTree.builder();
        ConstraintTree.Node a = tree.original(BIT);
        ConstraintTree.Node b = tree.hidden(BIT);
        assertRefused("no links lead from node 0 to node 1", tree::build);
        tree.link(a, b, Table.forbidding()).link(b, a, Table.forbidding());
        assertRefused("cycle", tree::build);
    }

    @Test
    void hiddenNodesAreQuantifiedAway() {
        Domain values = Domain.range(1, 3);
        Set<List<Integer>> expected = new HashSet<>(BruteForce.tuples(List.of(values, values)));
        expected.remove(List.of(3, 3));
        assertEquals(expected, BruteForce.accepted(Samples.thesisTree(true), List.of(values, values)));
    }

    private static Mdd mdd(String edges) {
        Mdd.Builder mdd = Mdd.builder();
        for (int i = 0; i < edges.length(); i += 3) mdd.edge("" + edges.charAt(i), 0, "" + edges.charAt(i + 1));
        return mdd.build();
    }

    private static void assertRefused(String reason, Runnable action) {
        String message =
                assertThrows(IllegalArgumentException.class, action::run).getMessage();
        assertTrue(message.contains(reason), message);
    }
}

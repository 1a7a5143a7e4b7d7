package org.bctsat.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.model.Automaton;
import org.bctsat.model.ColumnReference;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Table;

/** Small random relations and models, with negative values, holes, stars and values outside the domains. */
public final class RandomModels {
    private static final int LOWEST = -1;
    private static final int VALUES = 4;

    private final Random random;

    public RandomModels(long seed) {
        // Consecutive seeds would give java.util.Random nearly the same first draws.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    public int between(int low, int high) {
        return low + random.nextInt(high - low + 1);
    }

    public int value() {
        return LOWEST + random.nextInt(VALUES);
    }

    public Domain domain() {
        return Domain.of(IntStream.generate(this::value).limit(between(1, 7)).toArray());
    }

    public List<Domain> domains(int count) {
        return Stream.generate(this::domain).limit(count).toList();
    }

    public Relation relation(int arity) {
        return switch (random.nextInt(4)) {
            case 0 -> automaton();
            case 1 -> mdd(arity);
            case 2 -> tree(arity);
            default -> table(arity);
        };
    }

    /** A table, MDD or automaton. */
    public Relation layered(int arity) {
        return Stream.generate(() -> relation(arity))
                .filter(relation -> !(relation instanceof ConstraintTree))
                .findFirst()
                .orElseThrow();
    }

    public Table table(int arity) {
        Table.Builder table = Table.builder();
        for (int row = random.nextInt(1 + 4 * arity); row > 0; row--) {
            for (int column = 0; column < arity; column++) {
                switch (random.nextInt(7)) {
                    case 0 -> table.cell(Domain.all());
                    case 1 -> table.cell(domain());
                    default -> table.cell(value());
                }
            }
            table.endRow();
        }
        return random.nextBoolean() ? table.allowed() : table.forbidden();
    }

    /** References may form cycles, name their own column, and add or subtract further columns. */
    public SmartTable smartTable(int arity) {
        SmartTable.Builder table = SmartTable.builder();
        for (int row = between(1, 4); row > 0; row--) {
            for (int column = 0; column < arity; column++) {
                switch (random.nextInt(7)) {
                    case 0 -> table.cell(value());
                    case 1 -> table.cell(domain());
                    case 2, 3 -> table.cell(reference(arity));
                    default -> table.cell(Domain.all());
                }
            }
            table.endRow();
        }
        return random.nextBoolean() ? table.allowed() : table.forbidden();
    }

    public Automaton automaton() {
        int states = between(1, 5);
        Automaton.Builder automaton = Automaton.startingAt("0");
        for (int i = between(2 * states, 5 * states); i > 0; i--) {
            automaton.transition("" + random.nextInt(states), value(), "" + random.nextInt(states));
        }
        for (int i = between(1, states); i > 0; i--) automaton.accepting("" + random.nextInt(states));
        return automaton.build();
    }

    public Mdd mdd(int arity) {
        Mdd.Builder mdd = Mdd.builder();
        int above = 1;
        for (int level = 0; level < arity; level++) {
            int below = level == arity - 1 ? 1 : between(1, 3);
            for (int edge = 0; edge < 3 * Math.max(above, below); edge++) {
                mdd.edge(level + ":" + random.nextInt(above), value(), (level + 1) + ":" + edge % below);
            }
            above = below;
        }
        return mdd.build();
    }

    /** Of any shape: originals may be inner nodes, and hidden ones leaves. */
    public ConstraintTree tree(int arity) {
        List<Boolean> hidden = new ArrayList<>(Collections.nCopies(arity, false));
        hidden.addAll(Collections.nCopies(between(0, 4), true));
        Collections.shuffle(hidden, random);
        ConstraintTree.Builder tree = ConstraintTree.builder();
        List<ConstraintTree.Node> nodes = new ArrayList<>();
        for (boolean isHidden : hidden) {
            ConstraintTree.Node node = isHidden
                    ? tree.hidden(Domain.range(LOWEST, between(0, 4)))
                    : tree.original(Domain.range(LOWEST, between(1, 2)));
            if (!nodes.isEmpty()) {
                ConstraintTree.Node parent = nodes.get(random.nextInt(nodes.size()));
                if (random.nextInt(4) == 0) tree.link(node, parent, table(2));
                else tree.link(parent, node, (a, b) -> random.nextInt(5) < 3);
            }
            nodes.add(node);
        }
        return tree.build();
    }

    /** One constraint over distinct variables. */
    public Model oneConstraint(int mostVariables) {
        Model model = variables(between(1, mostVariables));
        model.add(relation(model.variables().size()), model.variables());
        return model;
    }

    /** Scopes may repeat a variable, relations may be shared, and a variable may be unconstrained. */
    public Model model() {
        Model model = variables(between(1, 4));
        for (int constraints = between(1, 2); constraints > 0; constraints--) {
            int arity = between(1, 4);
            Relation relation = relation(arity);
            for (int uses = between(1, 2); uses > 0; uses--) {
                model.add(
                        relation,
                        random.ints(arity, 0, model.variables().size())
                                .mapToObj(model.variables()::get)
                                .toList());
            }
        }
        return model;
    }

    private ColumnReference reference(int arity) {
        Operator operator = List.of(Operator.values()).get(random.nextInt(Operator.values().length));
        ColumnReference reference =
                ColumnReference.to(operator, random.nextInt(arity)).plus(between(-1, 1));
        if (random.nextInt(4) == 0) reference = reference.plusColumn(random.nextInt(arity));
        return random.nextInt(4) == 0 ? reference.minusColumn(random.nextInt(arity)) : reference;
    }

    private Model variables(int count) {
        Model model = new Model();
        for (int i = 0; i < count; i++) model.newVariable("v" + i, domain());
        return model;
    }
}

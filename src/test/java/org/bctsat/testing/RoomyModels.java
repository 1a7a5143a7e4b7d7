package org.bctsat.testing;

import java.util.List;
import java.util.stream.Stream;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;

/** Random constraints with enough values and rows for classes of values, shared gates and long exactly-ones to arise. */
public final class RoomyModels {
    private final RandomModels random;
    private final int values;

    public RoomyModels(long seed) {
        random = new RandomModels(seed);
        values = random.between(2, 8);
    }

    public Model oneConstraint() {
        Model model = variables(values > 5 ? random.between(2, 3) : random.between(3, values > 3 ? 4 : 6));
        model.add(relation(model.variables().size()), model.variables());
        return model;
    }

    /** Scopes overlap, and may repeat a variable. */
    public Model model() {
        Model model = variables(values > 5 ? 3 : 4);
        for (int constraints = random.between(1, 4); constraints > 0; constraints--) {
            int arity = random.between(1, 3);
            model.add(
                    relation(arity),
                    Stream.generate(() -> model.variables()
                                    .get(random.between(0, model.variables().size() - 1)))
                            .limit(arity)
                            .toList());
        }
        return model;
    }

    private Relation relation(int arity) {
        return switch (random.between(0, 5)) {
            case 0 -> rows(arity, random.between(1, 60), false).allowed();
            case 1 ->
                rows(arity, random.between(1, random.between(2, 40)), false).forbidden();
            case 2 -> rows(arity, random.between(1, 8), true).allowed();
            case 3 -> rows(arity, random.between(1, 4), true).forbidden();
            case 4 -> automaton();
            default -> random.smartTable(arity);
        };
    }

    private Table.Builder rows(int arity, int count, boolean sets) {
        Table.Builder table = Table.builder();
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < arity; column++) table.cell(sets ? set() : Domain.of(value()));
            table.endRow();
        }
        return table;
    }

    private Automaton automaton() {
        int states = random.between(2, 6);
        List<Domain> labels =
                Stream.generate(this::set).limit(random.between(2, 5)).toList();
        Automaton.Builder automaton = Automaton.startingAt("1").accepting("" + random.between(1, states));
        for (int i = 0; i < 3 * states; i++) {
            automaton.transition(
                    "" + (1 + i % states),
                    labels.get(random.between(0, labels.size() - 1)),
                    "" + random.between(1, states));
        }
        return automaton.build();
    }

    private Domain set() {
        int low = value();
        return switch (random.between(0, 3)) {
            case 0 -> Domain.of(low);
            case 1 -> Domain.of(low).complement();
            case 2 -> Domain.all();
            default -> Domain.range(low, random.between(low, values));
        };
    }

    private int value() {
        return random.between(1, values);
    }

    private Model variables(int count) {
        Model model = new Model();
        for (int i = 0; i < count; i++) model.newVariable("v" + i, Domain.range(1, values));
        return model;
    }
}

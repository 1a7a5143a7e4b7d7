package org.bctsat.testing;

import java.util.List;
import java.util.stream.Stream;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Models of tables that overlap. */
public final class TableNetworks {
    private TableNetworks() {}

    /** Tables are written as {@code "xyu 000 010"}: a letter for each variable, and a digit for each value. */
    public static Model of(Domain domain, String... tables) {
        Model model = new Model();
        for (String table : tables) {
            List<String> words = List.of(table.split(" ", -1));
            List<Variable> scope = words.get(0)
                    .chars()
                    .mapToObj(Character::toString)
                    .map(name -> model.variable(name).orElseGet(() -> model.newVariable(name, domain)))
                    .toList();
            model.add(
                    Table.allowing(words.stream()
                            .skip(1)
                            .map(row -> row.chars().map(digit -> digit - '0').toArray())
                            .toArray(int[][]::new)),
                    scope);
        }
        return model;
    }

    /** Small tables that overlap a lot, about as tight as it takes for the consistencies to differ. */
    public static Model random(RandomModels random) {
        Model model = new Model();
        List<Variable> all = model.newArray("x", Domain.range(0, random.between(1, 2)), random.between(4, 6))
                .variables();
        for (int tables = random.between(3, 6); tables > 0; tables--) {
            List<Variable> scope = Stream.generate(() -> all.get(random.between(0, all.size() - 1)))
                    .distinct()
                    .limit(random.between(2, 4))
                    .toList();
            Table.Builder table = Table.builder();
            int percent = random.between(40, 70);
            for (List<Integer> tuple :
                    BruteForce.tuples(scope.stream().map(Variable::domain).toList())) {
                if (random.between(1, 100) <= percent)
                    table.row(tuple.stream().mapToInt(Integer::intValue).toArray());
            }
            model.add(table.allowed(), scope);
        }
        return model;
    }

    /** With stars, sets, forbidden rows, repeated variables and a constraint of any other kind. */
    public static Model mixed(RandomModels random) {
        Model model = new Model();
        List<Variable> all = model.newArray("x", Domain.range(-1, 2), 4).variables();
        for (int left = random.between(2, 4); left >= 0; left--) {
            int arity = random.between(2, 4);
            model.add(
                    left == 0 ? random.relation(arity) : random.table(arity),
                    Stream.generate(() -> all.get(random.between(0, all.size() - 1)))
                            .limit(arity)
                            .toList());
        }
        return model;
    }

    /** Up to two, each of which takes one value away. */
    public static List<Assumption> assumptions(Model model, RandomModels random) {
        return Stream.generate(() -> model.variables()
                        .get(random.between(0, model.variables().size() - 1))
                        .isNot(random.between(0, 2)))
                .limit(random.between(0, 2))
                .toList();
    }
}

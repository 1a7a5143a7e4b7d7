package org.bctsat.internal.solve.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bctsat.Bctsat;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;

/**
 * A small roster with two shifts, which can be written in several ways. Nobody works three days in a row or shift 1 after
 * shift 2, and each has limits on their days and on shift 2. Wishes cost a little, and missing cover a lot.
 */
final class RandomRosters {
    /** How the rules and the penalties are written. */
    enum Style {
        AUTOMATA_AND_SLACKS,
        TABLES_AND_COUNT_VARIABLES,
        CLAUSES_AND_MAXIMA,
        SOFT_CONSTRAINTS
    }

    private static final int PEOPLE = 4;
    private static final int DAYS = 6;
    private static final int SHORTFALL = 20;

    private final int[][][] wishes = new int[PEOPLE][DAYS][];
    private final int[][] demands = new int[DAYS][];
    private final int[] leastDays;
    private final int[] mostLate;

    RandomRosters(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        for (int day = 0; day < DAYS; day++) {
            demands[day] = random.ints(3, 1, 3).toArray();
            for (int[][] own : wishes) own[day] = random.ints(3, 0, 4).toArray();
        }
        leastDays = random.ints(PEOPLE, 2, 4).toArray();
        mostLate = random.ints(PEOPLE, 0, 3).toArray();
    }

    /** By trying the people's rows in turn, and giving up where their wishes and the certain shortfall cost too much. */
    long optimum() {
        List<List<Integer>> all = BruteForce.tuples(
                IntStream.range(0, DAYS).mapToObj(day -> Domain.range(0, 2)).toList());
        List<List<List<Integer>>> rows = IntStream.range(0, PEOPLE)
                .mapToObj(person -> all.stream().filter(allowedFor(person)).toList())
                .toList();
        return cheapest(rows, 0, new int[DAYS][3], 0, Long.MAX_VALUE);
    }

    private Predicate<List<Integer>> allowedFor(int person) {
        return row -> {
            String word = row.toString().replaceAll("\\D", "");
            int days = word.replace("0", "").length();
            return !word.matches(".*(21|[12]{3}).*")
                    && days >= leastDays[person]
                    && days <= leastDays[person] + 1
                    && word.replaceAll("[01]", "").length() <= mostLate[person];
        };
    }

    private long cheapest(List<List<List<Integer>>> rows, int person, int[][] cover, long wished, long best) {
        long cost = wished;
        long missing = 0;
        for (int day = 0; day < DAYS; day++) {
            for (int shift = 1; shift <= 2; shift++) {
                cost += Math.max(0, cover[day][shift] - demands[day][shift]);
                missing += Math.max(0, demands[day][shift] - cover[day][shift]);
            }
        }
        for (int other = person; other < PEOPLE; other++) missing -= leastDays[other] + 1;
        cost += SHORTFALL * Math.max(0, missing);
        if (person == PEOPLE || cost >= best) return Math.min(cost, best);
        long least = best;
        for (List<Integer> row : rows.get(person)) {
            long more = 0;
            for (int day = 0; day < DAYS; day++) {
                cover[day][row.get(day)]++;
                more += wishes[person][day][row.get(day)];
            }
            least = cheapest(rows, person + 1, cover, wished + more, least);
            for (int day = 0; day < DAYS; day++) cover[day][row.get(day)]--;
        }
        return least;
    }

    Model written(Style style) {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), PEOPLE, DAYS).variables();
        List<Expression> costs = new ArrayList<>();
        for (int person = 0; person < PEOPLE; person++) {
            List<Variable> row = x.subList(person * DAYS, (person + 1) * DAYS);
            addRules(model, style, row, person);
            for (int day = 0; day < DAYS; day++) {
                List<Expression> prices = IntStream.of(wishes[person][day])
                        .mapToObj(Expression::of)
                        .toList();
                costs.add(Expressions.element(prices, row.get(day)));
            }
        }
        for (int cell = 0; cell < 2 * DAYS; cell++) {
            int day = cell / 2;
            int shift = 1 + cell % 2;
            List<Variable> column = IntStream.range(0, PEOPLE)
                    .mapToObj(person -> x.get(person * DAYS + day))
                    .toList();
            costs.add(penalty(model, style, Expressions.count(column, Domain.of(shift)), demands[day][shift]));
        }
        model.minimise(Expressions.sum(costs));
        return model;
    }

    private void addRules(Model model, Style style, List<Variable> row, int person) {
        if (style == Style.AUTOMATA_AND_SLACKS || style == Style.SOFT_CONSTRAINTS) {
            String stint = "(1{0,2} | 1? 2 | 2 2)";
            model.add(Bctsat.expression(stint + " (0 " + stint + ")*"), row);
        } else {
            for (int day = 1; day < DAYS; day++) {
                if (style == Style.CLAUSES_AND_MAXIMA)
                    model.add(row.get(day - 1).ne(2).or(row.get(day).ne(1)));
                else model.add(Table.builder().row(2, 1).forbidden(), row.get(day - 1), row.get(day));
                if (day > 1)
                    model.add(Expressions.count(row.subList(day - 2, day + 1), Domain.of(0))
                            .ge(1));
            }
        }
        Expression early = Expressions.count(row, Domain.of(1));
        Expression late = Expressions.count(row, Domain.of(2));
        if (style == Style.TABLES_AND_COUNT_VARIABLES) {
            early = named(model, early, DAYS);
            late = named(model, late, DAYS);
        }
        model.add(late.le(mostLate[person]));
        model.add(early.plus(late).ge(leastDays[person]));
        model.add(early.plus(late).le(leastDays[person] + 1));
    }

    private static Expression penalty(Model model, Style style, Expression count, int demand) {
        Expression excess = Expressions.maximum(List.of(Expression.of(0), count.plus(-demand)));
        switch (style) {
            case AUTOMATA_AND_SLACKS -> {
                Variable under = model.newUnnamed(Domain.range(0, PEOPLE));
                Variable over = model.newUnnamed(Domain.range(0, PEOPLE));
                model.add(count.plus(under).minus(over).eq(demand));
                return under.times(SHORTFALL).plus(over);
            }
            case TABLES_AND_COUNT_VARIABLES -> {
                Variable penalty = model.newUnnamed(Domain.range(0, 100));
                Table.Builder rows = Table.builder();
                for (int k = 0; k <= PEOPLE; k++) rows.row(k, k < demand ? SHORTFALL * (demand - k) : k - demand);
                model.add(rows.allowed(), named(model, count, PEOPLE), penalty);
                return penalty;
            }
            case CLAUSES_AND_MAXIMA -> {
                Expression shortfall = Expression.of(demand).minus(count);
                return Expressions.maximum(List.of(Expression.of(0), shortfall))
                        .times(SHORTFALL)
                        .plus(excess);
            }
            default -> {
                for (int k = 1; k <= demand; k++)
                    model.addSoft("cover" + model.softConstraints().size(), count.ge(k), SHORTFALL);
                return excess;
            }
        }
    }

    private static Variable named(Model model, Expression count, int most) {
        Variable variable = model.newUnnamed(Domain.range(0, most));
        model.add(count.eq(variable));
        return variable;
    }
}

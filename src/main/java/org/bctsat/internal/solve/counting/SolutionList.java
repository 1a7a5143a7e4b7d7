package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/**
 * Counts or compiles by having a solver list every solution. That suits what is hard but has few.
 *
 * @param meaning what a value of one of the projection's variables stands for
 */
record SolutionList(ModelSolver solver, List<Variable> projection, BiFunction<Variable, Integer, Dnnf.Leaf> meaning) {
    /** Empty if there are at least {@code tooMany} solutions. */
    Optional<BigInteger> count(long tooMany) {
        BigInteger[] count = {BigInteger.ZERO};
        long found = solver.forEach(projection, List.of(), tooMany, solution -> {
            Product members = new Product();
            for (Variable variable : projection)
                members.times(leaf(variable, solution).values().size());
            count[0] = count[0].add(members.value());
        });
        return found < tooMany ? Optional.of(count[0]) : Optional.empty();
    }

    /** Empty if there are at least {@code tooMany} solutions. */
    Optional<Dnnf> compile(long tooMany) {
        DnnfBuilder builder = new DnnfBuilder();
        IntArrayList solutions = new IntArrayList();
        long found = solver.forEach(projection, List.of(), tooMany, solution -> {
            IntArrayList leaves = new IntArrayList();
            for (Variable variable : projection) {
                Dnnf.Leaf leaf = leaf(variable, solution);
                leaves.add(builder.leaf(leaf.variable(), leaf.values()));
            }
            solutions.add(builder.and(leaves));
        });
        return found < tooMany ? Optional.of(builder.build(builder.or(solutions))) : Optional.empty();
    }

    private Dnnf.Leaf leaf(Variable variable, Solution solution) {
        return meaning.apply(variable, solution.value(variable));
    }
}

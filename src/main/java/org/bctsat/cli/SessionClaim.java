package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.DimacsCnf;
import org.bctsat.Toolbox;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.internal.encode.formula.Renaming;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Says what the clauses for one constraint should mean, over a variable for each of the caller's Booleans, for {@code check}. */
final class SessionClaim {
    private final Model meaning = new Model();
    private final Map<Variable, LiteralColumn> columns = new LinkedHashMap<>();

    /** The caller's numbers may be large and far apart. */
    private final ClauseList renumbered = new ClauseList(0);

    private final Renaming renaming = new Renaming(renumbered);

    private SessionClaim() {}

    static DimacsCnf of(Constraint constraint, LiteralMap literals, SessionClauses encoded) {
        return new SessionClaim().claim(constraint, literals, encoded);
    }

    private DimacsCnf claim(Constraint constraint, LiteralMap literals, SessionClauses encoded) {
        Expression holds = constraint.asExpression().replace(variable -> spell(variable, literals.column(variable)));
        meaning.add(new Constraint(
                constraint.name(),
                constraint.relation().kind(),
                encoded.proviso.isNone() ? holds : encoded.proviso.apply(bit(encoded.proviso.literal()), holds)));
        int[] inputs = IntStream.rangeClosed(1, renumbered.top()).toArray();
        encoded.clauses.clauses().forEach(renaming::addClause);
        // The strength is promised beside the caller's own clauses for exactly one value.
        for (LiteralColumn column : columns.values()) {
            if (column.isOneHot())
                new Toolbox(renumbered)
                        .sum(IntStream.of(column.literals())
                                .map(renaming::image)
                                .toArray())
                        .exactly(1);
        }
        return DimacsCnf.of(renumbered.clauses(), inputs)
                .against(
                        meaning,
                        (variable, value) -> renaming.image(
                                requireNonNull(columns.get(variable)).literal(value)));
    }

    private Expression spell(Variable variable, LiteralColumn column) {
        if (column.isOneHot()) return variable(variable.name(), variable.domain(), column);
        int[] bits = column.literals();
        if (bits.length == 1) return bit(bits[0]);
        return Expressions.sum(IntStream.range(0, bits.length)
                .mapToObj(i -> bit(bits[i]).times(1L << i))
                .toList());
    }

    private Expression bit(int literal) {
        Variable variable = variable("b" + Math.abs(literal), Domain.range(0, 1), LiteralColumn.of(Math.abs(literal)));
        return literal > 0 ? variable : variable.not();
    }

    private Variable variable(String name, Domain domain, LiteralColumn column) {
        Variable variable = meaning.variable(name).orElseGet(() -> meaning.newVariable(name, domain));
        columns.put(variable, column);
        for (int literal : column.literals()) renaming.image(literal);
        return variable;
    }
}

package org.bctsat.internal.format.flatzinc;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.model.WrittenForm;
import org.jspecify.annotations.Nullable;

/** The statements of a file, before any has been inlined or has given a variable its bounds. */
final class WrittenStatements implements WrittenForm {
    private static final Place ADDED = new Place("the model");

    private final ParsedFile parsed;
    private final ModelAssembler assembled;
    private @Nullable Model listing;

    WrittenStatements(ParsedFile parsed, ModelAssembler assembled) {
        this.parsed = parsed;
        this.assembled = assembled;
    }

    @Override
    public synchronized Model listing() {
        if (listing == null) {
            Model all = assembled.model().withoutConstraints();
            for (Statement statement : parsed.statements()) {
                Expression condition = assembled.replaced(statement.condition());
                all.add(new Constraint(statement.name(), statement.kind(), condition), statement.origin());
            }
            listing = all;
        }
        return listing;
    }

    @Override
    public Model part(BitSet constraints, List<Expression> conditions) {
        ParsedFile part = parsed.declarationsOnly();
        constraints.stream().mapToObj(parsed.statements()::get).forEach(part::add);
        Map<Variable, Expression> meanings = new HashMap<>(assembled.meanings());
        for (Expression condition : conditions) {
            // A variable that the file does not declare, such as a spreadsheet's column, gets a stand-in now.
            Expression inFile = condition.replace(variable -> meanings.computeIfAbsent(
                    variable, added -> part.declare(added.name(), IntegerSet.of(added.domain()), ADDED)));
            part.add(new Statement("condition", ADDED, inFile, null));
        }
        return new ModelAssembler(part, new WideVariables(part, Integer.MAX_VALUE), false).model();
    }
}

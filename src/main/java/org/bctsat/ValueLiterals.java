package org.bctsat;

import java.nio.file.Path;
import java.util.function.Function;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** The literals by which a caller's own CNF already speaks of some variables. */
public interface ValueLiterals {
    /** The DIMACS literal that is true exactly when the variable has this value of its domain. */
    int literal(Variable variable, int value);

    /** All the literals of a variable. */
    default LiteralColumn column(Variable variable) {
        return LiteralColumn.oneHot(
                variable.domain(),
                variable.domain()
                        .values()
                        .map(value -> literal(variable, value))
                        .toArray());
    }

    /** From columns, which for a whole model may also be bits. */
    static ValueLiterals of(Function<Variable, LiteralColumn> columns) {
        return new ValueLiterals() {
            @Override
            public int literal(Variable variable, int value) {
                return column(variable).literal(value);
            }

            @Override
            public LiteralColumn column(Variable variable) {
                return columns.apply(variable);
            }
        };
    }

    /**
     * Reads a JSON map such as <code>{"x[0]": {"0": -7, "1": 7}}</code>.
     *
     * @throws InputException if the map does not fit the model, or later, when asked for a variable that it leaves out
     */
    static ValueLiterals read(Path file, Model model) {
        return LiteralMap.read(Source.of(file), model)::literal;
    }
}

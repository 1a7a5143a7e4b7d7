package org.bctsat.formula;

import java.util.List;
import java.util.Optional;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/**
 * What a formula's Booleans say about a model's variables.
 *
 * @param meanings for each variable of the model, in order
 */
public record ValueMap(Model model, List<List<Meaning>> meanings) {
    /** The variable takes one of these values, all alike, exactly when all these literals are true. */
    public record Meaning(Domain values, int[] literals) {}

    public List<Meaning> of(Variable variable) {
        return meanings.get(variable.index());
    }

    /** Every assignment that satisfies the formula has one for each variable. */
    public Optional<Meaning> meaningUnder(Assignment assignment, Variable variable) {
        for (Meaning meaning : of(variable)) {
            if (assignment.satisfiesAll(meaning.literals())) return Optional.of(meaning);
        }
        return Optional.empty();
    }
}

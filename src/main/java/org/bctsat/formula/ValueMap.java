package org.bctsat.formula;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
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
    public record Meaning(Domain values, int[] literals) {
        /** Whether none of the literals is false. */
        public boolean isOpenIn(UnitPropagator state) {
            for (int literal : literals) {
                if (state.isFalse(literal)) return false;
            }
            return true;
        }

        /** The clause that rules these values out. */
        public int[] denial() {
            return IntStream.of(literals).map(literal -> -literal).toArray();
        }
    }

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

    /** Every Boolean that some meaning mentions, in increasing order. */
    public int[] booleans() {
        return booleans(model.variables());
    }

    /** The same for the meanings of some variables. */
    public int[] booleans(Collection<Variable> variables) {
        return variables.stream()
                .flatMap(variable -> of(variable).stream())
                .flatMapToInt(meaning -> IntStream.of(meaning.literals()))
                .map(Math::abs)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The clauses that keep a variable within some values: units wherever the variable's encoding has them. */
    public List<int[]> restriction(Variable variable, Domain wanted) {
        List<Meaning> kept = new ArrayList<>();
        List<int[]> denials = new ArrayList<>();
        for (Meaning meaning : of(variable)) {
            if (meaning.values().intersection(wanted).isEmpty()) denials.add(meaning.denial());
            else kept.add(meaning);
        }
        if (kept.isEmpty()) return List.of(new int[0]);
        return kept.size() > 1
                ? denials
                : IntStream.of(kept.get(0).literals())
                        .mapToObj(literal -> new int[] {literal})
                        .toList();
    }
}

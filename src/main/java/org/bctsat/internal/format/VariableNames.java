package org.bctsat.internal.format;

import java.util.List;
import java.util.Optional;
import org.bctsat.internal.format.xcsp.References;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;

/** Looks up the names that a user types. */
public final class VariableNames {
    private VariableNames() {}

    /** Letter case counts only where it must: headers join regardless of it, so the user cannot know which spelling was kept. */
    public static Optional<Variable> variable(String name, Model model) {
        return model.variable(name).or(() -> {
            List<Variable> alike = model.variables().stream()
                    .filter(variable -> variable.name().equalsIgnoreCase(name))
                    .toList();
            return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
        });
    }

    /** One variable, a whole array or a slice. */
    public static List<Variable> variables(String name, Model model, Place place) {
        Optional<List<Variable>> array = model.declaration(name).map(VariableArray::variables);
        return array.or(() -> variable(name, model).map(List::of))
                .orElseGet(() -> References.variables(name, model, place));
    }
}

package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** The attribute that reifies a constraint, group or slide, and the variable or parameter that it names. */
record Guard(String attribute, TermList variable) {
    private static final List<String> ATTRIBUTES = List.of("reifiedBy", "hreifiedFrom", "hreifiedTo");

    /** Only straight after entering an element. Null if it has none. */
    static @Nullable Guard read(XmlCursor xml, Model model) {
        List<String> given = new ArrayList<>(ATTRIBUTES);
        given.removeIf(name -> xml.attribute(name) == null);
        if (given.size() > 1)
            throw xml.place().error("<" + xml.name() + "> has both " + given.get(0) + " and " + given.get(1));
        return given.isEmpty() ? null : new Guard(given.get(0), TermParser.attribute(xml, model, given.get(0)));
    }

    static void allowBeside(XmlCursor xml, String... understood) {
        List<String> all = new ArrayList<>(ATTRIBUTES);
        all.addAll(List.of(understood));
        if (isSoft(xml) && !xml.name().equals("group")) all.addAll(List.of("type", "violationCost"));
        xml.allowAttributes(all.toArray(String[]::new));
    }

    /** One constraint that ties the variable to all of these. */
    Constraint reify(String name, List<Constraint> constraints, Template.Arguments arguments) {
        TermList filled = arguments.fill(variable);
        Variable guard = filled.only() instanceof Term.Reference reference ? reference.variable() : null;
        if (guard == null || guard.symbols().isPresent() || !guard.isCondition())
            throw filled.place().error(attribute + " must name a variable over 0 and 1");
        Expression all = filled.place().locate(() -> Template.conjunction(constraints));
        Expression tie = switch (attribute) {
            case "reifiedBy" -> guard.iff(all);
            case "hreifiedFrom" -> guard.implies(all);
            default -> all.implies(guard);
        };
        return new Constraint("reified " + name, "reification", tie);
    }

    /** Only straight after entering an element. */
    static boolean isSoft(XmlCursor xml) {
        return "soft".equals(xml.attribute("type"));
    }
}

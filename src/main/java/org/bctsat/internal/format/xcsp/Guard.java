package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** The attribute that reifies a constraint, group or slide, and the variable or parameter that it names. */
record Guard(String attribute, TermList variable) {
    private static final List<String> ATTRIBUTES = List.of("reifiedBy", "hreifiedFrom", "hreifiedTo");

    /** Only straight after entering an element. */
    static Optional<Guard> read(XmlCursor xml, Model model) {
        List<String> given =
                ATTRIBUTES.stream().filter(name -> xml.attribute(name) != null).toList();
        if (given.size() > 1)
            throw xml.place().error("<" + xml.name() + "> has both " + given.get(0) + " and " + given.get(1));
        return given.stream()
                .findFirst()
                .map(name -> new Guard(
                        name, new TermParser(xml, model, word -> false).attribute(xml.requiredAttribute(name))));
    }

    static void allowBeside(XmlCursor xml, String... understood) {
        List<String> all = new ArrayList<>(ATTRIBUTES);
        all.addAll(List.of(understood));
        if (Softness.isStated(xml) && !xml.name().equals("group")) all.addAll(List.of("type", "violationCost"));
        xml.allowAttributes(all.toArray(String[]::new));
    }

    Template around(Template inner) {
        List<TermList> lists =
                Stream.concat(Stream.of(variable), inner.lists().stream()).toList();
        return new Template(inner.place(), lists, (filled, where) -> {
            List<Constraint> parts = inner.builder().build(filled.subList(1, filled.size()), where);
            String name = parts.isEmpty()
                    ? "constraint at line " + where.line()
                    : parts.get(0).name();
            return List.of(new Guard(attribute, filled.get(0)).reify(name, parts));
        });
    }

    /** One constraint that ties the variable to all of these. */
    Constraint reify(String name, List<Constraint> constraints) {
        if (!(variable.only() instanceof Term.Reference reference)
                || reference.variable().symbols().isPresent()
                || !reference.variable().isCondition())
            throw variable.place().error(attribute + " must name a variable over 0 and 1");
        Variable guard = reference.variable();
        return variable.place().locate(() -> {
            Expression all = Expressions.all(
                    constraints.stream().map(Constraint::asExpression).toList());
            Expression tie = switch (attribute) {
                case "reifiedBy" -> guard.iff(all);
                case "hreifiedFrom" -> guard.implies(all);
                default -> all.implies(guard);
            };
            return new Constraint("reified " + name, "reification", tie);
        });
    }
}

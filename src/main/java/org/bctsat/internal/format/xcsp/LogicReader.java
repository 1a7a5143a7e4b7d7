package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;

/** Reads the elements that combine other constraints, such as {@code <or>} and {@code <ifThen>}. */
final class LogicReader {
    static final Set<String> ELEMENTS = Set.of("and", "or", "xor", "iff", "not", "ifThen", "ifThenElse");

    private final XmlCursor xml;
    private final Supplier<Template> constraints;
    private int depth;

    /** Takes what reads one constraint of any kind, from just inside its element. */
    LogicReader(XmlCursor xml, Supplier<Template> constraints) {
        this.xml = xml;
        this.constraints = constraints;
    }

    /** Reads from just inside the element to its end. The name lacks only its line. */
    Template read(String name) {
        String element = xml.name();
        Place place = xml.place();
        Guard.allowBeside(xml);
        xml.limits().checkExpressionDepth(++depth, () -> place + ": the constraints nest");
        List<Template> parts = new ArrayList<>();
        while (xml.nextChild()) {
            if (Softness.isStated(xml)) throw xml.place().unsupported("a soft constraint inside <" + element + ">");
            parts.add(constraints.get());
        }
        depth--;
        int wanted = switch (element) {
            case "not" -> 1;
            case "ifThen" -> 2;
            case "ifThenElse" -> 3;
            default -> Math.max(1, parts.size());
        };
        if (parts.size() != wanted)
            throw place.error("<" + element + "> has " + parts.size() + " constraints, but needs " + wanted);
        return new Template(
                place, parts.stream().flatMap(part -> part.lists().stream()).toList(), (lists, where) -> {
                    List<Expression> conditions = new ArrayList<>();
                    int used = 0;
                    for (Template part : parts) {
                        List<Constraint> built = part.builder()
                                .build(lists.subList(used, used + part.lists().size()), where);
                        conditions.add(Expressions.all(
                                built.stream().map(Constraint::asExpression).toList()));
                        used += part.lists().size();
                    }
                    return List.of(new Constraint(name + where.line(), element, combine(element, conditions)));
                });
    }

    private static Expression combine(String element, List<Expression> conditions) {
        return switch (element) {
            case "and" -> Expressions.all(conditions);
            case "or" -> Expressions.any(conditions);
            case "xor" -> Expressions.odd(conditions);
            case "iff" -> Expressions.allEqual(conditions);
            case "not" -> conditions.get(0).not();
            case "ifThen" -> conditions.get(0).implies(conditions.get(1));
            default ->
                conditions
                        .get(0)
                        .implies(conditions.get(1))
                        .and(conditions.get(0).or(conditions.get(2)));
        };
    }
}

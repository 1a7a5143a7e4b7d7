package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Symbols;

/** Reads the elements that become expressions: side constraints and the objective. */
record SideReader(XmlCursor xml, Model model, Symbols symbols) {
    /** PyCSP3 puts the first index of a circuit on the constraint, and the specification puts it on the list. */
    private static final Map<String, String> OWN_ATTRIBUTE = Map.of(
            "ordered",
            "case",
            "minimumArg",
            "rank",
            "maximumArg",
            "rank",
            "circuit",
            "startIndex",
            "noOverlap",
            "zeroIgnored");

    /** Reads from just inside the element to its end. The name lacks only its line. */
    Template constraint(String name) {
        String element = xml.name();
        Place place = xml.place();
        Function<Fields, Expression> definition = definition();
        String attribute = OWN_ATTRIBUTE.get(element);
        if (attribute == null) Guard.allowBeside(xml);
        else Guard.allowBeside(xml, attribute);
        xml.allowValues("case", "increasing", "strictlyIncreasing", "decreasing", "strictlyDecreasing");
        xml.allowValues("rank", "any", "first", "last");
        xml.allowValues("zeroIgnored", "true", "false");
        String setting = attribute == null ? null : xml.attribute(attribute);
        List<Fields.Field> written = Fields.read(xml, model, this::isSymbol);
        return arguments -> {
            Place where = arguments.placeOr(place);
            List<Fields.Field> filled = new ArrayList<>();
            for (Fields.Field field : written)
                filled.add(new Fields.Field(field.name(), field.attributes(), arguments.fill(field.text())));
            Fields fields = new Fields(element, setting, filled, new Operands(symbols, where));
            return List.of(new Constraint(name + where.line(), element, fields.build(definition)));
        };
    }

    /** Reads {@code <objectives>}. Several are taken in order of priority. */
    void objectives() {
        xml.allowAttributes("combination");
        boolean byPriority = "lexico".equals(xml.attribute("combination"));
        if (!xml.nextChild()) throw xml.place().error("<objectives> is empty");
        objective();
        while (xml.nextChild()) {
            if (!byPriority) throw xml.place().unsupported("a second objective without combination=\"lexico\"");
            objective();
        }
    }

    private void objective() {
        String element = xml.name();
        Place place = xml.place();
        if (!element.equals("minimize") && !element.equals("maximize")) throw xml.unsupportedElement();
        xml.allowAttributes("type");
        xml.allowValues("type", "expression", "sum", "product", "minimum", "maximum", "nValues", "lex");
        String type = Objects.requireNonNullElse(xml.attribute("type"), "expression");
        Fields fields =
                new Fields(element, null, Fields.read(xml, model, this::isSymbol), new Operands(symbols, place));
        List<Expression> levels = fields.build(all -> type.equals("lex") ? terms(all) : List.of(cost(type, all)));
        levels.forEach(element.equals("minimize") ? model::thenMinimise : model::thenMaximise);
    }

    boolean isSymbol(String word) {
        return model.declaration(word).isEmpty() && symbols.find(word).isPresent();
    }

    private Function<Fields, Expression> definition() {
        return switch (xml.name()) {
            case "intension" -> SideReader::function;
            case "clause" -> fields -> Expressions.any(fields.numbers("list"));
            case "allDifferent" -> Comparisons::allDifferent;
            case "allEqual" -> Comparisons::allEqual;
            case "ordered" -> Comparisons::ordered;
            case "lex" -> Comparisons::lex;
            case "precedence" -> Schedules::precedence;
            case "stretch" -> Schedules::stretch;
            case "sum" -> fields -> fields.satisfies(Expressions.sum(fields.weighted()));
            case "nValues" ->
                fields -> fields.satisfies(
                        Counts.numberOfValues(fields.take("list").items(), fields));
            case "count" -> Counts::count;
            case "cardinality" -> Counts::cardinality;
            case "knapsack" -> Counts::knapsack;
            case "binPacking" -> Counts::binPacking;
            case "flow" -> Counts::flow;
            case "minimum" -> fields -> Connections.extreme(fields, Expressions::minimum);
            case "maximum" -> fields -> Connections.extreme(fields, Expressions::maximum);
            case "minimumArg" -> fields -> Connections.extremeArgument(fields, Expressions::minimum);
            case "maximumArg" -> fields -> Connections.extremeArgument(fields, Expressions::maximum);
            case "element" -> Connections::element;
            case "channel" -> Connections::channel;
            case "circuit" -> Connections::circuit;
            case "noOverlap" -> Schedules::noOverlap;
            case "cumulative" -> Schedules::cumulative;
            default -> throw xml.unsupportedElement();
        };
    }

    private static Expression function(Fields fields) {
        return fields.operands()
                .number(fields.take(fields.has("function") ? "function" : "list")
                        .text()
                        .only());
    }

    private static List<Expression> terms(Fields fields) {
        List<Expression> terms = fields.weighted();
        if (terms.isEmpty()) throw fields.place().error("the objective's list is empty");
        return terms;
    }

    private static Expression cost(String type, Fields fields) {
        if (type.equals("expression")) return function(fields);
        if (type.equals("nValues") && !fields.has("coeffs"))
            return Counts.numberOfValues(fields.take("list").items(), fields);
        List<Expression> terms = terms(fields);
        return switch (type) {
            case "sum" -> Expressions.sum(terms);
            case "product" -> Operands.product(terms);
            case "minimum" -> Expressions.minimum(terms);
            case "maximum" -> Expressions.maximum(terms);
            default -> Expressions.numberOfValues(terms);
        };
    }
}

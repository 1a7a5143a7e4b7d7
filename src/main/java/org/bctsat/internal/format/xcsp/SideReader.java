package org.bctsat.internal.format.xcsp;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.bctsat.model.Symbols;

/** Reads the elements that become expressions: side constraints and the objective. */
record SideReader(XmlCursor xml, Model model, Symbols symbols) {
    /** Reads from just inside the element to its end. The name lacks only its line. */
    Template constraint(String name) {
        String element = xml.name();
        Place place = xml.place();
        Function<Fields, Expression> definition = definition();
        List<Fields.Field> written = Fields.read(xml, model, this::isSymbol);
        return new Template(place, written.stream().map(Fields.Field::text).toList(), (lists, where) -> {
            List<Fields.Field> filled = IntStream.range(0, written.size())
                    .mapToObj(i -> new Fields.Field(
                            written.get(i).name(), written.get(i).attributes(), lists.get(i)))
                    .toList();
            return List.of(new Constraint(name + where.line(), element, build(element, filled, where, definition)));
        });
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
        List<Expression> levels = build(
                element,
                Fields.read(xml, model, this::isSymbol),
                place,
                fields -> type.equals("lex") ? terms(fields) : List.of(cost(type, fields)));
        levels.forEach(element.equals("minimize") ? model::thenMinimise : model::thenMaximise);
    }

    boolean isSymbol(String word) {
        return model.declaration(word).isEmpty() && symbols.find(word).isPresent();
    }

    private <T> T build(String element, List<Fields.Field> children, Place place, Function<Fields, T> definition) {
        Fields fields = new Fields(element, children, new Operands(symbols, place));
        T built = place.locate(() -> definition.apply(fields));
        fields.requireAllTaken();
        return built;
    }

    private Function<Fields, Expression> definition() {
        Function<Fields, Expression> definition = switch (xml.name()) {
            case "intension" -> SideReader::function;
            case "clause" -> fields -> Expressions.any(fields.numbers("list"));
            case "allDifferent" -> Comparisons::allDifferent;
            case "allEqual" -> Comparisons::allEqual;
            case "ordered" -> ordered();
            case "lex" -> Comparisons::lex;
            case "precedence" -> Comparisons::precedence;
            case "sum" -> Counts::sum;
            case "count" -> Counts::count;
            case "nValues" -> Counts::nValues;
            case "cardinality" -> Counts::cardinality;
            case "knapsack" -> Counts::knapsack;
            case "binPacking" -> Counts::binPacking;
            case "flow" -> Counts::flow;
            case "stretch" -> Stretches::stretch;
            case "minimum" -> fields -> Connections.extreme(fields, Expressions::minimum);
            case "maximum" -> fields -> Connections.extreme(fields, Expressions::maximum);
            case "minimumArg" -> extremeArgument(Expressions::minimum);
            case "maximumArg" -> extremeArgument(Expressions::maximum);
            case "element" -> Connections::element;
            case "channel" -> Connections::channel;
            case "circuit" -> circuit();
            case "noOverlap" -> noOverlap();
            case "cumulative" -> Schedules::cumulative;
            default -> throw xml.unsupportedElement();
        };
        switch (xml.name()) {
            case "ordered" -> Guard.allowBeside(xml, "case");
            case "minimumArg", "maximumArg" -> Guard.allowBeside(xml, "rank");
            case "circuit" -> Guard.allowBeside(xml, "startIndex");
            case "noOverlap" -> Guard.allowBeside(xml, "zeroIgnored");
            default -> Guard.allowBeside(xml);
        }
        return definition;
    }

    private Function<Fields, Expression> ordered() {
        xml.allowValues("case", "increasing", "strictlyIncreasing", "decreasing", "strictlyDecreasing");
        String order = xml.attribute("case");
        if (order == null) return Comparisons::ordered;
        Operator operator = switch (order) {
            case "increasing" -> Operator.AT_MOST;
            case "strictlyIncreasing" -> Operator.LESS;
            case "decreasing" -> Operator.AT_LEAST;
            default -> Operator.GREATER;
        };
        return fields -> Expressions.ordered(fields.numbers("list"), operator);
    }

    private Function<Fields, Expression> extremeArgument(Function<List<Expression>, Expression> function) {
        xml.allowValues("rank", "any", "first", "last");
        String rank = Objects.requireNonNullElse(xml.attribute("rank"), "any");
        return fields -> Connections.extremeArgument(fields, rank, function);
    }

    /** PyCSP3 puts the first index on the constraint, and the specification puts it on the list. */
    private Function<Fields, Expression> circuit() {
        String outer = xml.attribute("startIndex");
        return fields -> Connections.circuit(fields, outer);
    }

    private Function<Fields, Expression> noOverlap() {
        xml.allowValues("zeroIgnored", "true", "false");
        boolean zeroIgnored = !"false".equals(xml.attribute("zeroIgnored"));
        return fields -> Schedules.noOverlap(fields, zeroIgnored);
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
            case "product" -> Functions.product(terms);
            case "minimum" -> Expressions.minimum(terms);
            case "maximum" -> Expressions.maximum(terms);
            default -> Expressions.numberOfValues(terms);
        };
    }
}

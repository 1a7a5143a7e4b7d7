package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.format.regex.Alphabet;
import org.bctsat.internal.format.regex.RegexParser;
import org.bctsat.internal.format.xcsp.ColumnTypes.ValueType;
import org.bctsat.internal.format.xcsp.TupleReader.Rows;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Mdd;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Symbols;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Reads one constraint element of any known kind. */
final class TemplateReader {
    /** A relation, and the check that the variables of a scope have the types that it expects. */
    private record Typed(Relation relation, Consumer<List<Variable>> scopeCheck) {}

    private final XmlCursor xml;
    private final Model model;
    private final Symbols symbols;
    private final XcspLexer tokens;
    private final TupleReader tuples;
    /** The rows of each table that has an id, for a later as=. */
    private final Map<String, Rows> namedRows = new HashMap<>();

    /** Of the elements that combine other constraints. */
    private int depth;

    TemplateReader(XmlCursor xml, Model model, Symbols symbols, boolean asWritten) {
        this.xml = xml;
        this.model = model;
        this.symbols = symbols;
        tokens = new XcspLexer(xml);

        boolean symbolic = model.variables().stream()
                .anyMatch(variable -> variable.symbols().isPresent());
        tuples = new TupleReader(tokens, new CellParser(symbols, symbolic, asWritten));
    }

    /** Reads from just inside the element to its end. */
    Template read() {
        Place place = xml.place();
        Guard guard = Guard.read(xml, model);
        Template template = readKind();
        if (guard == null) return template;
        return arguments -> {
            List<Constraint> parts = template.with(arguments);
            String name = parts.isEmpty()
                    ? "constraint at line " + arguments.placeOr(place).line()
                    : parts.get(0).name();
            return List.of(guard.reify(name, parts, arguments));
        };
    }

    private Template readKind() {
        Place place = xml.place();
        String id = xml.attribute("id");
        String name = xml.name() + (id == null ? "" : " " + id) + " at line ";
        return switch (xml.name()) {
            case "extension" -> {
                // The cells say what they are, so the type adds nothing.
                xml.allowValues("type", "hybrid", "hybrid-1", "hybrid-2", "smart", "soft");
                Guard.allowBeside(xml, "type");
                yield relationOnList(place, name, this::readTable);
            }
            case "regular" -> {
                Guard.allowBeside(xml);
                yield relationOnList(place, name, list -> readAutomaton());
            }
            case "mdd" -> {
                Guard.allowBeside(xml);
                yield relationOnList(place, name, list -> readMdd());
            }
            case "instantiation" -> instantiation(place, name);
            case "and", "or", "xor", "iff", "not", "ifThen", "ifThenElse" -> logic(place, name);
            default -> new SideReader(xml, model, symbols).constraint(name);
        };
    }

    /** The function reads the rest of the element. */
    private Template relationOnList(Place place, String name, Function<TermList, Typed> rest) {
        // Only constraints that speak of positions in the list care where they start.
        xml.enter("list", "startIndex");
        TermList list = TermParser.read(xml, model, word -> false).withoutHoles();
        Typed typed = rest.apply(list);
        return arguments -> {
            TermList scope = arguments.fill(list);
            String line = name + arguments.placeOr(place).line();
            Constraint constraint = scope.place().locate(() -> new Constraint(line, typed.relation, scope.variables()));
            typed.scopeCheck.accept(constraint.scope());
            return List.of(constraint);
        };
    }

    private Typed readTable(TermList list) {
        if (!xml.nextChild()) throw xml.place().error("<extension> lacks <supports> or <conflicts>");
        Place place = xml.place();
        boolean supports = xml.name().equals("supports");
        if (!supports && !xml.name().equals("conflicts")) throw xml.unsupportedElement();
        Rows rows = readOrBorrowRows(list);
        xml.leave();
        xml.leave();
        SmartTable table = supports ? rows.table().allowed() : rows.table().forbidden();
        ColumnTypes types = rows.types();
        boolean refers = IntStream.range(0, table.arity().orElse(0)).anyMatch(table::isCompared);
        if (!refers) return new Typed(table.constants(), types::checkColumns);
        return new Typed(table, scope -> {
            types.checkColumns(scope);
            ColumnTypes.checkReferences(table, scope, place);
        });
    }

    private Rows readOrBorrowRows(TermList list) {
        xml.allowAttributes("as");
        String id = xml.attribute("id");
        String alias = xml.attribute("as");
        boolean isOpen = list.items().contains(Term.Parameter.REST);
        OptionalInt arity =
                isOpen ? OptionalInt.empty() : OptionalInt.of(list.items().size());
        Rows rows = alias == null ? tuples.readRows(arity) : namedRows.get(alias);
        if (rows == null) throw xml.place().error("no earlier <supports> or <conflicts> has the id " + alias);
        if (id != null && namedRows.put(id, rows) != null) throw xml.place().error("the id " + id + " is used twice");
        return rows;
    }

    private Typed readAutomaton() {
        ColumnTypes types = new ColumnTypes();
        boolean inside = xml.nextChild();
        Automaton automaton =
                inside && xml.name().equals("expression") ? readExpression(types) : readStates(inside, types);
        return new Typed(automaton, types::checkLabels);
    }

    private Automaton readExpression(ColumnTypes types) {
        xml.allowAttributes();
        Alphabet alphabet = word -> {
            OptionalInt code = symbols.find(word);
            OptionalInt value = code.isPresent() ? code : Alphabet.INTEGERS.valueOf(word);
            ValueType type = code.isPresent() ? ValueType.SYMBOLIC : ValueType.INTEGER;
            if (value.isPresent()) types.note(ColumnTypes.LABELS, type, word, tokens);
            return value;
        };
        xml.skipSpaces();
        Place place = xml.place();
        Automaton automaton = RegexParser.automaton(xml.readText(), place, alphabet, xml.limits());
        xml.leave();
        if (xml.nextChild()) throw xml.place().error("<regular> has both <expression> and <" + xml.name() + ">");
        return automaton;
    }

    /** Takes whether the first child after the list has been entered. */
    private Automaton readStates(boolean entered, ColumnTypes types) {
        Automaton.Builder automaton = Automaton.builder();
        Set<String> missing = new LinkedHashSet<>(List.of("transitions", "start", "final"));
        for (boolean inside = entered; inside; inside = xml.nextChild()) {
            xml.allowAttributes();
            switch (xml.name()) {
                case "transitions" -> tuples.readTransitions(automaton::transition, types);
                case "start" -> {
                    automaton.start(tuples.readState());
                    if (tokens.hasNext()) throw xml.place().error("<start> must name one state");
                }
                case "final" -> {
                    while (tokens.hasNext()) automaton.accepting(tuples.readState());
                }
                case "expression" -> throw xml.place().error("<regular> has both states and an <expression>");
                default -> throw xml.unsupportedElement();
            }
            if (!missing.remove(xml.name())) throw xml.place().error("<regular> has a second <" + xml.name() + ">");
            xml.leave();
        }
        if (!missing.isEmpty())
            throw xml.place().error("<regular> lacks <" + missing.iterator().next() + ">");
        return automaton.build();
    }

    private Typed readMdd() {
        xml.enter("transitions");
        Place place = xml.place();
        Mdd.Builder mdd = Mdd.builder();
        ColumnTypes types = new ColumnTypes();
        tuples.readTransitions(mdd::edge, types);
        xml.leave();
        xml.leave();
        return new Typed(place.locate(mdd::build), types::checkLabels);
    }

    /** A unary table for each variable: they propagate as well as one row would, and need no tree. */
    private Template instantiation(Place place, String name) {
        // As on a solution that has been pasted in.
        Guard.allowBeside(xml, "type", "cost");
        Instantiation written = Instantiation.read(xml, model);
        return arguments -> {
            Place where = arguments.placeOr(place);
            TermList values = arguments.fill(written.values());
            List<Constraint> constraints = new ArrayList<>();
            new Instantiation(arguments.fill(written.list()), values).forEach((variable, text) -> {
                if (variable.symbols().isPresent() && symbols.find(text).isEmpty())
                    throw values.place().error(Place.quote(text) + " is not a symbol, which " + variable + " takes");
                if (variable.symbols().isEmpty() && !XcspLexer.fitsInt(XcspLexer.parseInteger(text)))
                    ColumnTypes.checkWideValue(text, variable, where);
                OptionalInt value = variable.valueOf(text);
                Table table = value.isPresent() ? Table.allowing(new int[] {value.getAsInt()}) : Table.allowing();
                constraints.add(new Constraint(name + where.line(), table, List.of(variable)));
            });
            return constraints;
        };
    }

    private Template logic(Place place, String name) {
        String element = xml.name();
        Guard.allowBeside(xml);
        xml.limits().checkExpressionDepth(++depth, () -> place + ": the constraints nest");
        List<Template> parts = new ArrayList<>();
        while (xml.nextChild()) {
            if (Guard.isSoft(xml)) throw xml.place().unsupported("a soft constraint inside <" + element + ">");
            parts.add(read());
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
        return arguments -> {
            List<Expression> conditions = new ArrayList<>();
            for (Template part : parts) conditions.add(Template.conjunction(part.with(arguments)));
            return List.of(
                    new Constraint(name + arguments.placeOr(place).line(), element, combine(element, conditions)));
        };
    }

    private static Expression combine(String element, List<Expression> conditions) {
        Expression first = conditions.get(0);
        return switch (element) {
            case "and" -> Expressions.all(conditions);
            case "or" -> Expressions.any(conditions);
            case "xor" -> Expressions.odd(conditions);
            case "iff" -> Expressions.allEqual(conditions);
            case "not" -> first.not();
            case "ifThen" -> first.implies(conditions.get(1));
            default -> first.implies(conditions.get(1)).and(first.or(conditions.get(2)));
        };
    }
}

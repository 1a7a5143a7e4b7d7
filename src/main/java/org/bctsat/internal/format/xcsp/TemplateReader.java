package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.format.regex.Alphabet;
import org.bctsat.internal.format.regex.RegexParser;
import org.bctsat.internal.format.xcsp.TupleReader.Rows;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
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
    private final LogicReader logic;
    /** The rows of each table that has an id, for a later as=. */
    private final Map<String, Rows> namedRows = new HashMap<>();

    TemplateReader(XmlCursor xml, Model model, Symbols symbols, boolean asWritten) {
        this.xml = xml;
        this.model = model;
        this.symbols = symbols;
        tokens = new XcspLexer(xml);
        logic = new LogicReader(xml, this::read);
        boolean symbolic = model.variables().stream()
                .anyMatch(variable -> variable.symbols().isPresent());
        tuples = new TupleReader(tokens, new CellParser(symbols, symbolic, asWritten));
    }

    /** Reads from just inside the element to its end. */
    Template read() {
        Optional<Guard> guard = Guard.read(xml, model);
        Template template = readKind();
        return guard.map(present -> present.around(template)).orElse(template);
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
            default ->
                LogicReader.ELEMENTS.contains(xml.name())
                        ? logic.read(name)
                        : new SideReader(xml, model, symbols).constraint(name);
        };
    }

    /** The function reads the rest of the element. */
    private Template relationOnList(Place place, String name, Function<TermList, Typed> rest) {
        // Only constraints that speak of positions in the list care where they start.
        xml.enter("list", "startIndex");
        TermList list = TermList.read(xml, model).withoutHoles();
        Typed typed = rest.apply(list);
        return new Template(place, List.of(list), (lists, where) -> {
            TermList scope = lists.get(0);
            Constraint constraint = scope.place()
                    .locate(() -> new Constraint(name + where.line(), typed.relation(), scope.variables()));
            typed.scopeCheck().accept(constraint.scope());
            return List.of(constraint);
        });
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
        OptionalInt arity = list.hasRest()
                ? OptionalInt.empty()
                : OptionalInt.of(list.items().size());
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
            if (value.isPresent())
                types.note(
                        ColumnTypes.LABELS,
                        code.isPresent() ? TupleCell.ValueType.SYMBOLIC : TupleCell.ValueType.INTEGER,
                        word,
                        tokens);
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
        return new Template(place, List.of(written.list(), written.values()), (lists, where) -> {
            List<Constraint> constraints = new ArrayList<>();
            new Instantiation(lists.get(0), lists.get(1)).forEach((variable, text) -> {
                if (variable.symbols().isPresent() && symbols.find(text).isEmpty())
                    throw lists.get(1)
                            .place()
                            .error(Place.quote(text) + " is not a symbol, which " + variable + " takes");
                if (variable.symbols().isEmpty() && !XcspLexer.fitsInt(XcspLexer.parseInteger(text)))
                    ColumnTypes.checkWideValue(text, variable, where);
                OptionalInt value = variable.valueOf(text);
                Table table = value.isPresent() ? Table.allowing(new int[] {value.getAsInt()}) : Table.allowing();
                constraints.add(new Constraint(name + where.line(), table, List.of(variable)));
            });
            return constraints;
        });
    }
}

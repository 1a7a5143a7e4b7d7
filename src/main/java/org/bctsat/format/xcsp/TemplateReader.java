package org.bctsat.format.xcsp;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Mdd;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;

/** Reads one constraint element of any known kind. */
final class TemplateReader {
    private final XmlCursor xml;
    private final Model model;
    private final Tokens tokens;
    private final TupleReader tuples;
    /** The rows of each table that has an id, for a later as=. */
    private final Map<String, Table.Builder> namedRows = new HashMap<>();

    TemplateReader(XmlCursor xml, Model model) {
        this.xml = xml;
        this.model = model;
        tokens = new Tokens(xml);
        tuples = new TupleReader(tokens);
    }

    /** Reads from just inside the element to its end. */
    Template read() {
        Place place = xml.place();
        String id = xml.attribute("id");
        String name = xml.name() + (id == null ? "" : " " + id) + " at line ";
        return switch (xml.name()) {
            case "extension" -> {
                xml.allowValues("type");
                yield relationOnList(place, name, this::readTable);
            }
            case "regular" -> relationOnList(place, name, list -> readAutomaton());
            case "mdd" -> relationOnList(place, name, list -> readMdd());
            case "instantiation" -> instantiation(place, name);
            default -> throw xml.unsupportedElement();
        };
    }

    /** The function reads the rest of the element. */
    private Template relationOnList(Place place, String name, Function<Terms, Relation> rest) {
        xml.allowAttributes();
        // Only constraints that speak of positions in the list care where they start.
        xml.enter("list", "startIndex");
        Terms list = Terms.read(xml, model).withoutHoles();
        Relation relation = rest.apply(list);
        return new Template(place, List.of(list), (lists, line) -> {
            Terms scope = lists.get(0);
            model.add(scope.place().locate(() -> new Constraint(name + line, relation, scope.variables())));
        });
    }

    private Table readTable(Terms list) {
        if (!xml.nextChild()) throw xml.place().error("<extension> lacks <supports> or <conflicts>");
        boolean supports = xml.name().equals("supports");
        if (!supports && !xml.name().equals("conflicts")) throw xml.unsupportedElement();
        xml.allowAttributes("as");
        String id = xml.attribute("id");
        String alias = xml.attribute("as");
        OptionalInt arity = list.hasRest()
                ? OptionalInt.empty()
                : OptionalInt.of(list.items().size());
        Table.Builder rows = alias == null ? tuples.readRows(arity) : namedRows.get(alias);
        if (rows == null) throw xml.place().error("no earlier <supports> or <conflicts> has the id " + alias);
        if (id != null && namedRows.put(id, rows) != null) throw xml.place().error("the id " + id + " is used twice");
        xml.leave();
        xml.leave();
        return supports ? rows.allowed() : rows.forbidden();
    }

    private Automaton readAutomaton() {
        Automaton.Builder automaton = Automaton.builder();
        Set<String> missing = new LinkedHashSet<>(List.of("transitions", "start", "final"));
        while (xml.nextChild()) {
            xml.allowAttributes();
            switch (xml.name()) {
                case "transitions" -> tuples.readTransitions(automaton::transition);
                case "start" -> {
                    automaton.start(tuples.readState());
                    if (tokens.hasNext()) throw xml.place().error("<start> must name one state");
                }
                case "final" -> {
                    while (tokens.hasNext()) automaton.accepting(tuples.readState());
                }
                default -> throw xml.unsupportedElement();
            }
            if (!missing.remove(xml.name())) throw xml.place().error("<regular> has a second <" + xml.name() + ">");
            xml.leave();
        }
        if (!missing.isEmpty())
            throw xml.place().error("<regular> lacks <" + missing.iterator().next() + ">");
        return automaton.build();
    }

    private Mdd readMdd() {
        xml.enter("transitions");
        Place place = xml.place();
        Mdd.Builder mdd = Mdd.builder();
        tuples.readTransitions(mdd::edge);
        xml.leave();
        xml.leave();
        return place.locate(mdd::build);
    }

    /** A unary table for each variable: they propagate as well as one row would, and need no tree. */
    private Template instantiation(Place place, String name) {
        // As on a solution that has been pasted in.
        xml.allowAttributes("type", "cost");
        Instantiation written = Instantiation.read(xml, model);
        return new Template(place, List.of(written.list(), written.values()), (lists, line) -> {
            new Instantiation(lists.get(0), lists.get(1)).forEach((variable, value) -> {
                Table table = Tokens.fitsInt(value) ? Table.allowing(new int[] {(int) value}) : Table.allowing();
                model.add(new Constraint(name + line, table, List.of(variable)));
            });
        });
    }
}

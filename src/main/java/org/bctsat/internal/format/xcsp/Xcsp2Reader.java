package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import org.bctsat.error.InputException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Reads XCSP 2.1, the format before XCSP3, as far as its constraints are relations in extension. */
final class Xcsp2Reader {
    private final XmlCursor xml;
    private final XcspLexer tokens;
    private final WideDeclarations wide;
    private final Model model = new Model();
    private final Map<String, Domain> domains = new HashMap<>();
    private final Map<String, Table> relations = new HashMap<>();

    Xcsp2Reader(XmlCursor xml, WideDeclarations wide) {
        this.wide = wide;
        this.xml = xml;
        tokens = new XcspLexer(xml);
    }

    /** Whether an instance whose first child has this name is in this format. */
    static boolean beginsWith(String element) {
        return element.equals("presentation") || element.equals("domains");
    }

    /** Reads from just inside the first child of the instance to the end of the instance. */
    Model read() {
        do {
            switch (xml.name()) {
                case "presentation" -> presentation();
                case "domains" -> each("domain", this::domain);
                case "variables" -> each("variable", this::variable);
                case "relations" -> each("relation", this::relation);
                case "constraints" -> {
                    if (xml.attribute("maximalCost") != null || xml.attribute("initialCost") != null)
                        throw beyondTables("costs");
                    each("constraint", this::constraint);
                }
                case "predicates", "functions" -> {
                    if (xml.nextChild()) throw beyondTables("a <" + xml.name() + ">");
                }
                default -> throw beyondTables("<" + xml.name() + ">");
            }
        } while (xml.nextChild());
        return model;
    }

    private void presentation() {
        String type = xml.attribute("type");
        if (type != null && !type.equals("CSP")) throw beyondTables("the type " + Place.quote(type));
        xml.readElement();
    }

    private void each(String element, Runnable reader) {
        while (xml.nextChild()) {
            if (!xml.name().equals(element)) throw xml.unsupportedElement();
            reader.run();
            xml.leave();
        }
    }

    private void domain() {
        Place place = xml.place();
        String name = xml.requiredAttribute("name");
        Domain values = VariableReader.readIntegers(tokens, wide);
        if (values.isEmpty()) throw place.error("the domain " + name + " has no values");
        if (domains.put(name, values) != null) throw place.error("the domain " + name + " is declared twice");
    }

    private void variable() {
        String name = xml.requiredAttribute("name");
        Domain domain = domains.get(xml.requiredAttribute("domain"));
        if (domain == null) throw xml.place().error("the domain of " + name + " is not declared");
        xml.limits().checkArraySize(model.variables().size() + 1L, () -> xml.place() + ": the variables run");
        xml.place().locate(() -> model.newVariable(name, domain));
    }

    private void relation() {
        Place place = xml.place();
        String name = xml.requiredAttribute("name");
        String semantics = xml.requiredAttribute("semantics");
        if (semantics.equals("soft")) throw beyondTables("costs");
        if (!semantics.equals("supports") && !semantics.equals("conflicts"))
            throw place.error("the semantics must be supports or conflicts, not " + Place.quote(semantics));
        Table.Builder rows = Table.builder();
        // A bar parts the rows, and may follow the last one too.
        while (tokens.hasNext()) {
            do rows.cell(tokens.nextInteger());
            while (tokens.hasNext() && !tokens.skip('|'));
            tokens.place().locate(rows::endRow);
        }
        if (relations.put(name, semantics.equals("supports") ? rows.allowed() : rows.forbidden()) != null)
            throw place.error("the relation " + name + " is declared twice");
    }

    private void constraint() {
        Place place = xml.place();
        String reference = xml.requiredAttribute("reference");
        if (reference.startsWith("global:")) throw beyondTables("the constraint " + Place.quote(reference));
        Table table = relations.get(reference);
        if (table == null) throw place.error("the relation " + Place.quote(reference) + " is not declared");
        List<Variable> scope = new ArrayList<>();
        for (StringTokenizer names = new StringTokenizer(xml.requiredAttribute("scope")); names.hasMoreTokens(); ) {
            String name = names.nextToken();
            scope.add(model.variable(name)
                    .orElseThrow(() -> place.error(Place.quote(name) + " is not a declared variable")));
        }
        Optional<String> id = Optional.ofNullable(xml.attribute("name"));
        String name = "constraint " + id.map(given -> given + " ").orElse("") + "at line " + place.line();
        model.add(
                place.locate(() -> new Constraint(name, table, scope)),
                new Origin("extension", id, place.file(), place.line()));
    }

    private InputException beyondTables(String feature) {
        return new UnsupportedInputException(
                xml.place().file(),
                xml.place().line(),
                "this file is XCSP 2.1, of which only tables are read; rewrite it in XCSP3, for example with PyCSP3, since XCSP 2.1 with "
                        + feature);
    }
}

package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.jspecify.annotations.Nullable;

/** The children of a side constraint or objective. Each is taken out as it is understood, so that none is passed over. */
final class Fields {
    private static final String[] ATTRIBUTES = {
        "startIndex", "startRowIndex", "startColIndex", "rank", "closed", "covered"
    };
    private static final Set<String> OPERATORS = Set.of("lt", "le", "ge", "gt", "eq", "ne", "in", "notin");

    /** A child element. Text that stands directly in the constraint counts as its {@code <list>}. */
    record Field(String name, Map<String, String> attributes, TermList text) {
        List<Term> items() {
            return text.withoutHoles().items();
        }

        /** With an attribute of the parent element, if that has it. */
        Field inheriting(String attribute, @Nullable String value) {
            if (value == null) return this;
            Map<String, String> all = new HashMap<>(attributes);
            if (!all.computeIfAbsent(attribute, absent -> value).equals(value))
                throw text.place().error(attribute + " is given two values");
            return new Field(name, all, text);
        }

        boolean isSet(String attribute) {
            return choice(attribute, "false", "true").equals("true");
        }

        /** The first is the default. */
        String choice(String attribute, String... choices) {
            String value = attributes.getOrDefault(attribute, choices[0]);
            if (!List.of(choices).contains(value))
                throw text.place()
                        .error(attribute + " must be " + String.join(" or ", choices) + ", not " + Place.quote(value));
            return value;
        }

        int start(String attribute) {
            long start = XcspLexer.parseInteger(attributes.getOrDefault(attribute, "0"));
            if (!XcspLexer.fitsInt(start)) throw text.place().error(attribute + " must be a 32-bit integer");
            return (int) start;
        }
    }

    private static final Pattern NAMES = Pattern.compile(
            "list|matrix|function|except|coeffs|conditions?|values?|occurs|index|operator|lengths|origins"
                    + "|ends|heights|sizes?|limits?|loads|weights|profits|widths|patterns|balance|arcs");

    private final String element;
    private final @Nullable String setting;
    private final List<Field> left;
    private final Operands operands;

    /** Reads from just inside the element to its end. */
    static List<Field> read(XmlCursor xml, Model model, Predicate<String> isSymbol) {
        if (xml.skipSpaces() != XmlCursor.TAG)
            return List.of(new Field("list", Map.of(), TermParser.read(xml, model, isSymbol)));
        List<Field> fields = new ArrayList<>();
        while (xml.nextChild()) {
            String name = xml.name();
            if (!NAMES.matcher(name).matches()) throw xml.unsupportedElement();
            xml.allowAttributes(ATTRIBUTES);
            Map<String, String> attributes = new HashMap<>();
            for (String attribute : ATTRIBUTES) attributes.computeIfAbsent(attribute, xml::attribute);
            boolean hasOperator = name.startsWith("condition") || name.equals("operator") || name.equals("limit");
            fields.add(new Field(
                    name,
                    attributes,
                    TermParser.read(xml, model, hasOperator ? isSymbol.or(OPERATORS::contains) : isSymbol)));
        }
        return fields;
    }

    /** Takes the value of the constraint's own attribute, if it has one. */
    Fields(String element, @Nullable String setting, List<Field> fields, Operands operands) {
        this.element = element;
        this.setting = setting;
        this.operands = operands;
        left = new ArrayList<>(fields);
    }

    /** Applies a definition, which must take all the children. */
    <T> T build(Function<Fields, T> definition) {
        T built = place().locate(() -> definition.apply(this));
        if (!left.isEmpty())
            throw left.get(0).text.place().unsupported("<" + left.get(0).name + "> in this <" + element + ">");
        return built;
    }

    Optional<String> setting() {
        return Optional.ofNullable(setting);
    }

    /** None if there is no such child. */
    List<Term> optionalItems(String name) {
        return has(name) ? take(name).items() : List.of();
    }

    Operands operands() {
        return operands;
    }

    Place place() {
        return operands.place();
    }

    boolean has(String name) {
        return left.stream().anyMatch(field -> field.name.equals(name));
    }

    Field take(String name) {
        for (int i = 0; i < left.size(); i++) {
            if (left.get(i).name.equals(name)) return left.remove(i);
        }
        throw place().error("<" + element + "> lacks <" + name + ">");
    }

    /** At least one. */
    List<Field> takeAll(String name) {
        List<Field> all = new ArrayList<>();
        do {
            all.add(take(name));
        } while (has(name));
        return all;
    }

    List<Expression> numbers(String name) {
        return operands.numbers(take(name).items());
    }

    /** The same, with one for each of some other items. */
    List<Expression> numbers(String name, int count) {
        List<Expression> numbers = numbers(name);
        if (numbers.size() != count)
            throw place().error("<" + name + "> has " + numbers.size() + " items, but needs " + count);
        return numbers;
    }

    /** The list, each item times its coefficient if there are any. */
    List<Expression> weighted() {
        List<Expression> terms = numbers("list");
        if (!has("coeffs")) return terms;
        List<Expression> factors = numbers("coeffs", terms.size());
        return IntStream.range(0, terms.size())
                .mapToObj(i -> terms.get(i).times(factors.get(i)))
                .toList();
    }

    /** Takes the next {@code <condition>}, and applies it. */
    Expression satisfies(Expression subject) {
        return satisfies(subject, condition());
    }

    Expression satisfies(Expression subject, TermList condition) {
        return operands.compare(
                subject, operatorOf(condition), condition.items().get(1));
    }

    /** Takes the next one: an operator and its operand. */
    TermList condition() {
        TermList text = take("condition").text;
        text.only();
        return text.tuples().get(0);
    }

    String operatorOf(TermList condition) {
        if (condition.items().size() != 2) throw place().error("expected a condition such as (le,5)");
        return word(condition.items().get(0));
    }

    Operator operator() {
        return operands.operator(word(take("operator").text.only()));
    }

    private String word(Term term) {
        if (term instanceof Term.Symbol symbol) return symbol.name();
        throw place().error("expected an operator such as le");
    }
}

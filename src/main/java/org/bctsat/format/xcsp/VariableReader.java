package org.bctsat.format.xcsp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.bctsat.error.LimitException;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;
import org.jspecify.annotations.Nullable;

/** Reads {@code <variables>}. */
final class VariableReader {
    /** Wider than XCSP3's rule: whatever cannot be mistaken for a number, a parameter, a slice or two words. */
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.$#-]*");

    /** On the low side, so that only a hopeless array is refused, but at once. */
    private static final int BYTES_PER_VARIABLE = 120;

    private final XmlCursor xml;
    private final Tokens tokens;
    private final Model model;
    private final Map<String, Domain> namedDomains = new HashMap<>();

    VariableReader(XmlCursor xml, Model model) {
        this.xml = xml;
        this.tokens = new Tokens(xml);
        this.model = model;
    }

    void read() {
        xml.allowAttributes();
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "var" -> {
                    xml.allowAttributes("type", "as");
                    declare(new int[0]);
                }
                case "array" -> {
                    xml.allowAttributes("type", "as", "size", "startIndex");
                    xml.allowValues("startIndex", "0");
                    declare(shape());
                }
                default -> throw xml.unsupportedElement();
            }
        }
    }

    private void declare(int[] shape) {
        Place place = xml.place();
        xml.allowValues("type", "integer");
        String name = xml.requiredAttribute("id");
        if (!IDENTIFIER.matcher(name).matches())
            throw place.error(Tokens.quote(name) + " is not a valid name for a variable");
        int cells = place.locate(() -> VariableArray.cellCount(shape));
        if (cells > Runtime.getRuntime().maxMemory() / BYTES_PER_VARIABLE) {
            throw new LimitException(
                    LimitException.Limit.MEMORY,
                    place + ": the " + cells + " cells of " + name + " cannot fit in memory");
        }
        String alias = xml.attribute("as");
        VariableArray twin = alias == null ? null : model.declaration(alias).orElse(null);
        IntFunction<@Nullable Domain> domains;
        if (twin != null && Arrays.equals(twin.shape(), shape)) {
            requireNoValues();
            domains = cell -> domainOf(twin.cells().get(cell));
        } else if (shape.length > 0 && alias == null && !tokens.hasNext()) {
            domains = readCellDomains(name, shape, cells, place);
        } else {
            Domain domain = readDomain(name, alias);
            domains = cell -> domain;
        }
        place.locate(() -> model.newArray(name, shape, domains));
    }

    private static @Nullable Domain domainOf(@Nullable Variable cell) {
        return cell == null ? null : cell.domain();
    }

    private int[] shape() {
        String size = xml.requiredAttribute("size");
        List<String> lengths = References.bracketed(size.replace(" ", "")).orElse(List.of());
        long[] shape = lengths.stream().mapToLong(Tokens::parseInteger).toArray();
        if (shape.length == 0 || LongStream.of(shape).anyMatch(length -> length < 1 || !Tokens.fitsInt(length))) {
            throw xml.place()
                    .error("the size " + Tokens.quote(size) + " is not a list of positive lengths such as [3][4]");
        }
        return LongStream.of(shape).mapToInt(Math::toIntExact).toArray();
    }

    private IntFunction<@Nullable Domain> readCellDomains(String name, int[] shape, int cells, Place arrayPlace) {
        @Nullable Domain[] domains = new Domain[cells];
        Domain others = null;
        if (!xml.nextChild()) throw arrayPlace.error(name + " has no values");
        do {
            if (!xml.name().equals("domain")) throw xml.unsupportedElement();
            xml.allowAttributes("for", "as");
            Place place = xml.place();
            String id = xml.attribute("id");
            StringTokenizer targets = new StringTokenizer(xml.requiredAttribute("for"));
            Domain domain = readDomain(name, xml.attribute("as"));
            if (id != null) namedDomains.put(id, domain);
            while (targets.hasMoreTokens()) {
                String target = targets.nextToken();
                if (target.equals("others")) {
                    if (others != null) throw place.error("the others of " + name + " are given two domains");
                    others = domain;
                    continue;
                }
                if (!References.nameIn(target).equals(name))
                    throw place.error(Tokens.quote(target) + " is not part of the array " + name);
                for (int cell : References.offsets(target, shape, place)) {
                    if (domains[cell] != null && !domain.equals(domains[cell])) {
                        throw place.error(VariableArray.cellName(name, shape, cell) + " is given two domains");
                    }
                    domains[cell] = domain;
                }
            }
        } while (xml.nextChild());
        Domain rest = others;
        return cell -> domains[cell] != null ? domains[cell] : rest;
    }

    /** Reads to the end of the element. */
    private Domain readDomain(String owner, @Nullable String alias) {
        Place place = xml.place();
        if (alias != null) {
            requireNoValues();
            return borrow(alias, place);
        }
        Domain.Builder values = Domain.builder();
        while (tokens.hasNext()) {
            String word = tokens.nextWord().toString();
            Range range = Range.parse(word, tokens.place());
            if (!range.fitsInts())
                throw tokens.place().unsupported("a domain beyond the 32-bit integers (" + word + ")");
            range.addTo(values);
        }
        xml.leave();
        Domain domain = values.build();
        if (domain.isEmpty()) throw place.error(owner + " has no values");
        return domain;
    }

    private Domain borrow(String alias, Place place) {
        Domain named = namedDomains.get(alias);
        if (named != null) return named;
        List<Variable> lenders = model.declaration(alias)
                .map(VariableArray::variables)
                .orElseGet(() -> References.variables(alias, model, place));
        List<Domain> domains = lenders.stream().map(Variable::domain).distinct().toList();
        if (domains.size() != 1)
            throw place.error(alias + " has several domains and another shape, so as= is ambiguous");
        return domains.get(0);
    }

    private void requireNoValues() {
        if (tokens.hasNext()) throw xml.place().error("<" + xml.name() + "> has both as= and values of its own");
        xml.leave();
    }
}

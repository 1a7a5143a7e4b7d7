package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;
import org.jspecify.annotations.Nullable;

/** Reads {@code <variables>}. */
final class VariableReader {
    /** On the low side, so that only a hopeless array is refused, but at once. */
    private static final int BYTES_PER_VARIABLE = 120;

    private final XmlCursor xml;
    private final XcspLexer tokens;
    private final Model model;
    private final Symbols symbols;
    private final WideDeclarations wide;
    private final Map<String, Domain> namedDomains = new HashMap<>();
    private long cellsSoFar;

    VariableReader(XmlCursor xml, Model model, Symbols symbols, WideDeclarations wide) {
        this.wide = wide;
        this.xml = xml;
        this.tokens = new XcspLexer(xml);
        this.model = model;
        this.symbols = symbols;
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
        xml.allowValues("type", "integer", "symbolic");
        boolean symbolic = "symbolic".equals(xml.attribute("type"));
        String name = xml.requiredAttribute("id");
        if (!XcspLexer.IDENTIFIER.matcher(name).matches())
            throw place.error(Place.quote(name) + " is not a valid name for a variable");
        int cells = reserveCells(name, shape, place);
        String alias = xml.attribute("as");
        VariableArray twin = alias == null ? null : model.declaration(alias).orElse(null);
        IntFunction<@Nullable Domain> domains;
        if (twin != null && Arrays.equals(twin.shape(), shape)) {
            requireNoValues();
            domains = cell -> domainOf(twin.cells().get(cell));
        } else if (shape.length > 0 && alias == null && !tokens.hasNext()) {
            domains = readCellDomains(name, shape, cells, symbolic, place);
        } else {
            Domain domain = readDomain(name, alias, symbolic);
            domains = cell -> domain;
        }
        place.locate(() -> model.newArray(name, shape, domains));
    }

    private int reserveCells(String name, int[] shape, Place place) {
        xml.limits().checkNesting(shape.length, () -> place + ": the dimensions of " + name + " nest");
        long cells = (long) IntStream.of(shape).asDoubleStream().reduce(1, (product, length) -> product * length);
        cellsSoFar += Math.min(cells, Long.MAX_VALUE - cellsSoFar);
        xml.limits().checkArraySize(cellsSoFar, () -> place + ": with " + name + ", the variables grow");
        InputLimits.checkMemory(cellsSoFar, BYTES_PER_VARIABLE, () -> place + ": with " + name + ", the variables");
        return place.locate(() -> VariableArray.cellCount(shape));
    }

    private static @Nullable Domain domainOf(@Nullable Variable cell) {
        return cell == null ? null : cell.domain();
    }

    private int[] shape() {
        String size = xml.requiredAttribute("size");
        List<String> lengths = References.bracketed(size.replace(" ", "")).orElse(List.of());
        long[] shape = lengths.stream().mapToLong(XcspLexer::parseInteger).toArray();
        if (shape.length == 0 || LongStream.of(shape).anyMatch(length -> length < 1 || !XcspLexer.fitsInt(length))) {
            throw xml.place()
                    .error("the size " + Place.quote(size) + " is not a list of positive lengths such as [3][4]");
        }
        return LongStream.of(shape).mapToInt(Math::toIntExact).toArray();
    }

    private IntFunction<@Nullable Domain> readCellDomains(
            String name, int[] shape, int cells, boolean symbolic, Place arrayPlace) {
        @Nullable Domain[] domains = new Domain[cells];
        Domain others = null;
        if (!xml.nextChild()) throw arrayPlace.error(name + " has no values");
        do {
            if (!xml.name().equals("domain")) throw xml.unsupportedElement();
            xml.allowAttributes("for", "as");
            Place place = xml.place();
            String id = xml.attribute("id");
            StringTokenizer targets = new StringTokenizer(xml.requiredAttribute("for"));
            Domain domain = readDomain(name, xml.attribute("as"), symbolic);
            if (id != null) namedDomains.put(id, domain);
            while (targets.hasMoreTokens()) {
                String target = targets.nextToken();
                if (target.equals("others")) {
                    if (others != null) throw place.error("the others of " + name + " are given two domains");
                    others = domain;
                    continue;
                }
                if (!References.nameIn(target).equals(name))
                    throw place.error(Place.quote(target) + " is not part of the array " + name);
                for (int cell : References.offsets(name, target.substring(name.length()), shape, place)) {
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
    private Domain readDomain(String owner, @Nullable String alias, boolean symbolic) {
        Place place = xml.place();
        if (alias != null) {
            requireNoValues();
            return borrow(alias, place);
        }
        Domain domain = symbolic ? readSymbols() : readIntegers(tokens, wide);
        xml.leave();
        if (domain.isEmpty()) throw place.error(owner + " has no values");
        return domain;
    }

    /** Values and ranges, up to the next tag. */
    static Domain readIntegers(XcspLexer tokens, WideDeclarations wide) {
        Interval ends = Interval.EMPTY;
        Domain.Builder values = Domain.builder();
        while (tokens.hasNext()) {
            String word = tokens.nextWord().toString();
            if (XcspLexer.IDENTIFIER.matcher(word).matches() && !word.startsWith("infinity"))
                throw tokens.place().error(Place.quote(word) + " is not an integer; symbols need type=\"symbolic\"");
            Interval range = XcspLexer.parseRange(word, tokens.place());
            if (range.intersection(Interval.INTS).isEmpty())
                throw tokens.place().unsupported("a domain beyond the 32-bit integers (" + word + ")");
            values.add(range.ints());
            ends = ends.hull(range);
        }
        Domain domain = values.build();
        if (!ends.fitsInts()) wide.note(domain, new WideDeclarations.Written(ends, tokens.place()));
        return domain;
    }

    private Domain readSymbols() {
        List<String> names = new ArrayList<>();
        while (tokens.hasNext()) {
            String word = tokens.nextWord().toString();
            if (!XcspLexer.IDENTIFIER.matcher(word).matches())
                throw tokens.place().error(Place.quote(word) + " is not a symbol, which is spelled like a variable");
            names.add(word);
        }
        return symbols.domain(names.toArray(String[]::new));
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

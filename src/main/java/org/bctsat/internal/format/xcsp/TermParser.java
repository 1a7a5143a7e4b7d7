package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Reads the items of a list: variables and slices, values, parameters, and functions, tuples and sets of those. */
final class TermParser {
    private final XmlCursor xml;
    private final XcspLexer tokens;
    private final Model model;
    private final Predicate<String> isSymbol;

    private TermParser(XmlCursor xml, Model model, Predicate<String> isSymbol) {
        this.xml = xml;
        this.model = model;
        this.isSymbol = isSymbol;
        tokens = new XcspLexer(xml);
    }

    /** Reads to the end of the element. A name is a variable unless it is a symbol. In a {@code <matrix>}, a slice becomes a tuple for each of its rows. */
    static TermList read(XmlCursor xml, Model model, Predicate<String> isSymbol) {
        TermParser parser = new TermParser(xml, model, isSymbol);
        TermList terms = new TermList(new ArrayList<>(), xml.place());
        while (parser.tokens.hasNext()) parser.append(parser.next(0), terms.items());
        xml.leave();
        return terms;
    }

    /** An attribute that holds one word. */
    static TermList attribute(XmlCursor xml, Model model, String name) {
        String word = xml.requiredAttribute(name);
        if (word.isEmpty()) throw xml.place().error("an attribute of <" + xml.name() + "> is empty");
        return new TermList(new TermParser(xml, model, any -> false).atom(word, 1), xml.place());
    }

    private void append(List<Term> next, List<Term> items) {
        xml.limits().checkArraySize((long) items.size() + next.size(), () -> xml.place() + ": the list grows");
        items.addAll(next);
    }

    private List<Term> next(int depth) {
        if (tokens.comes('"')) return quoted();
        if (tokens.skip('(')) return compound(Term.Compound.TUPLE, ')', depth);
        if (tokens.skip('{')) return compound(Term.Compound.SET, '}', depth);
        String word = tokens.nextAtom();
        boolean isFunction = xml.peek() == '('
                || (tokens.comes('(')
                        && model.declaration(References.nameIn(word)).isEmpty());
        return isFunction && tokens.skip('(') ? compound(word, ')', depth) : atom(word, depth);
    }

    private List<Term> compound(String name, char closing, int depth) {
        xml.limits().checkNesting(depth + 1, () -> xml.place() + ": the expression nests");
        xml.limits().checkExpressionDepth(depth + 1, () -> xml.place() + ": the expression nests");
        List<Term> parts = new ArrayList<>();
        if (!tokens.comes(closing)) {
            do {
                append(next(depth + 1), parts);
            } while (tokens.skip(','));
        }
        tokens.expect(closing);
        return List.of(new Term.Compound(name, parts));
    }

    private List<Term> quoted() {
        String name = tokens.nextQuoted();
        if (isSymbol.test(name)) return List.of(new Term.Symbol(name));
        return references(name, tokens.comes('[') ? tokens.nextAtom() : "");
    }

    private List<Term> atom(String word, int depth) {
        char first = word.charAt(0);
        if (first == '%') return List.of(parameter(word));
        if (first == '*' || first == '-' || first == '+' || Character.isDigit(first))
            return word.contains("..")
                    ? List.of(new Term.Range(XcspLexer.parseRange(word, xml.place())))
                    : repeatedValue(word);
        if (isSymbol.test(word)) return List.of(new Term.Symbol(word));
        String name = References.nameIn(word);
        String indices = word.substring(name.length());
        List<Term> cells = references(name, indices);
        return depth == 0 && xml.name().equals("matrix") ? rows(cells, name, indices) : cells;
    }

    private List<Term> references(String name, String indices) {
        List<@Nullable Variable> cells = References.cells(name, indices, model, xml.place());
        if (!isSlice(indices) && cells.get(0) == null)
            throw xml.place().error(name + indices + " has no domain, so it is not a variable");
        return cells.stream()
                .<Term>map(cell -> cell == null ? new Term.Hole() : new Term.Reference(cell))
                .toList();
    }

    /** A row is what is left when the first sliced index is fixed. */
    private List<Term> rows(List<Term> cells, String name, String indices) {
        List<String> brackets = References.bracketed(indices).orElse(List.of());
        int[] sliced = IntStream.range(0, brackets.size())
                .filter(i -> isSlice("[" + brackets.get(i) + "]"))
                .toArray();
        if (sliced.length != 2)
            throw xml.place().error(name + indices + " is no matrix: it must range over two indices");
        String first = brackets.get(sliced[0]);
        Interval range = first.isEmpty()
                ? new Interval(1, model.declaration(name).orElseThrow().shape()[sliced[0]])
                : XcspLexer.parseRange(first, xml.place());
        int height = (int) (range.high() - range.low() + 1);
        int width = cells.size() / height;
        return IntStream.range(0, height)
                .<Term>mapToObj(
                        row -> new Term.Compound(Term.Compound.TUPLE, cells.subList(row * width, (row + 1) * width)))
                .toList();
    }

    private static boolean isSlice(String indices) {
        return indices.contains("[]") || indices.contains("..");
    }

    private Term parameter(String word) {
        if (word.equals("%...")) return Term.Parameter.REST;
        long index = XcspLexer.parseInteger(word.substring(1));
        if (index < 0 || index >= Integer.MAX_VALUE)
            throw xml.place().error(Place.quote(word) + " is not a parameter such as %0 or %...");
        return new Term.Parameter((int) index);
    }

    /** {@code 7}, {@code *}, or {@code 1x16} for sixteen ones. */
    private List<Term> repeatedValue(String word) {
        int cross = word.indexOf('x');
        String text = cross < 0 ? word : word.substring(0, cross);
        long times = cross < 0 ? 1 : XcspLexer.parseInteger(word.substring(cross + 1));
        long value = XcspLexer.parseInteger(text);
        boolean star = text.equals("*");
        if ((!star && value == XcspLexer.NOT_AN_INTEGER) || times < 1) {
            throw xml.place().error(Place.quote(word) + " is not an integer, a * or a repetition such as 1x16");
        }
        xml.limits().checkRepetitions(times, () -> xml.place() + ": " + Place.quote(word) + " repeats");
        return Collections.nCopies(
                (int) Math.min(times, Integer.MAX_VALUE), star ? new Term.Star() : new Term.Constant(value));
    }
}

package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.format.xcsp.ColumnTypes.ValueType;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.model.ColumnReference;
import org.bctsat.model.Domain;
import org.bctsat.model.Operator;
import org.bctsat.model.Symbols;

/** Makes sense of the text of one cell, such as {@code red}, {@code ∁{1,3}}, {@code ≤4} or {@code ≠c0+1}. */
final class CellParser {
    /** One place in a tuple, or the label of a transition. */
    sealed interface TupleCell {}

    /** The values that match, and the text that they were read from. */
    record Values(Domain set, ValueType type, String text) implements TupleCell {}

    /** A comparison with other columns. */
    record Reference(ColumnReference reference) implements TupleCell {}

    private static final Pattern SIGN = Pattern.compile("!=|[<>]=?|[=≠∁﹤≤﹥≥]|");
    private static final Pattern NAMES_COLUMN = Pattern.compile("(?:^|[+-])c\\d+(?:$|[+-])");
    private static final Pattern SUMMAND = Pattern.compile("(^[+-]?|[+-]{1,2})(c?)(\\d+)");

    private final Symbols symbols;
    private final boolean asWritten;
    private final boolean symbolic;

    /** Takes whether the instance has symbolic variables at all. */
    CellParser(Symbols symbols, boolean symbolic, boolean asWritten) {
        this.symbols = symbols;
        this.symbolic = symbolic;
        this.asWritten = asWritten;
    }

    boolean isSymbol(String word) {
        return symbols.find(word).isPresent();
    }

    TupleCell parse(String text, Place place) {
        if (text.equals("*")) return new Values(Domain.all(), ValueType.ANY, text);
        if (text.contains("%"))
            throw place.unsupported("a parameter inside a tuple, other than in a <group> or <slide>,");
        Matcher sign = SIGN.matcher(text);
        String operand = sign.lookingAt() ? text.substring(sign.end()) : text;
        Operator operator = Operator.ofSign(sign.group()).orElse(Operator.EQUAL);
        if (!isSymbol(operand) && NAMES_COLUMN.matcher(operand).find()) {
            return new Reference(reference(operator, operand, place));
        }
        if (operator != Operator.EQUAL && operator != Operator.NOT_EQUAL) {
            return new Values(
                    bounded(operator, operand, text, place), typeOf(XcspLexer.parseRange(operand, place)), text);
        }
        Values values = members(operand, text, place);
        return operator == Operator.EQUAL ? values : new Values(values.set().complement(), values.type(), text);
    }

    /** A value, a range, or a set of them in braces. An integer beyond the ints is in no domain. */
    private Values members(String operand, String text, Place place) {
        boolean braced = operand.startsWith("{") && operand.endsWith("}");
        if (operand.equals("{}")) return new Values(Domain.of(), ValueType.ANY, text);
        String[] members = braced ? operand.substring(1, operand.length() - 1).split(",", -1) : new String[] {operand};
        ValueType type = isName(members[0]) ? ValueType.SYMBOLIC : ValueType.INTEGER;
        Domain.Builder set = Domain.builder();
        for (String member : members) {
            if (isName(member) != (type == ValueType.SYMBOLIC))
                throw place.error(Place.quote(text) + " mixes symbols and integers");
            if (type == ValueType.SYMBOLIC) {
                addSymbol(member, set, place);
            } else {
                Interval range = XcspLexer.parseRange(member, place);
                set.add(range.ints());
                if (!range.fitsInts()) type = ValueType.WIDE_INTEGER;
            }
        }
        return new Values(set.build(), type, text);
    }

    private static ValueType typeOf(Interval range) {
        return range.fitsInts() ? ValueType.INTEGER : ValueType.WIDE_INTEGER;
    }

    private boolean isName(String member) {
        return symbolic && XcspLexer.IDENTIFIER.matcher(member).matches();
    }

    private void addSymbol(String name, Domain.Builder set, Place place) {
        OptionalInt code = symbols.find(name);
        if (code.isPresent()) set.add(code.getAsInt(), code.getAsInt());
        else if (!asWritten)
            throw place.error(
                    "no variable has the value " + Place.quote(name) + "; correct it" + ReadingRules.OR_AS_WRITTEN);
    }

    private static Domain bounded(Operator operator, String operand, String text, Place place) {
        long bound = XcspLexer.parseInteger(operand);
        if (bound == XcspLexer.NOT_AN_INTEGER) {
            throw place.error(Place.quote(text) + " must compare with one integer, or with columns such as c0");
        }
        if (XcspLexer.fitsInt(bound)) return operator.than((int) bound);
        return operator.holds(0, bound) ? Domain.all() : Domain.of();
    }

    private static ColumnReference reference(Operator operator, String sum, Place place) {
        List<Integer> added = new ArrayList<>();
        List<Integer> subtracted = new ArrayList<>();
        long offset = 0;
        Matcher summand = SUMMAND.matcher(sum).useAnchoringBounds(false);
        for (int at = 0; at < sum.length(); at = summand.end()) {
            if (!summand.region(at, sum.length()).lookingAt()) {
                throw place.error(Place.quote(sum) + " is not a sum of columns and integers, such as c0+2");
            }
            boolean negative =
                    summand.group(1).contains("-") && !summand.group(1).equals("--");
            long number = XcspLexer.parseInteger(summand.group(3));
            if (summand.group(2).isEmpty()) offset += negative ? -number : number;
            else (negative ? subtracted : added).add((int) Math.min(number, Integer.MAX_VALUE));
            if (!XcspLexer.fitsInt(offset)) throw place.unsupported("an offset beyond the 32-bit integers");
        }
        return new ColumnReference(operator, added, subtracted, (int) offset);
    }
}

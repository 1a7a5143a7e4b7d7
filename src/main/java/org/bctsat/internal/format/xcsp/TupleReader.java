package org.bctsat.internal.format.xcsp;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.bctsat.internal.format.xcsp.CellParser.TupleCell;
import org.bctsat.internal.format.xcsp.ColumnTypes.ValueType;
import org.bctsat.internal.support.io.TextDecoder;
import org.bctsat.model.Domain;
import org.bctsat.model.SmartTable;

/** Reads the text of tables, and of the transitions of automata and MDDs. */
final class TupleReader {
    /** A cell that ends in one of these goes on after a space. */
    private static final String UNFINISHED = "{,.+-=<>≠≤≥﹤﹥∁";

    /** Takes one transition. */
    interface Transitions {
        void add(String from, Domain label, String to);
    }

    /** The rows of a table, before it is known whether they are allowed or forbidden. */
    record Rows(SmartTable.Builder table, ColumnTypes types) {}

    private final XcspLexer tokens;
    private final CellParser parser;
    /** A large table or automaton repeats a few cells many times. */
    private final Map<String, TupleCell> parsed = new HashMap<>();

    TupleReader(XcspLexer tokens, CellParser parser) {
        this.tokens = tokens;
        this.parser = parser;
    }

    /** Takes the number of variables, unless a group leaves it open. */
    Rows readRows(OptionalInt arity) {
        Rows rows = new Rows(SmartTable.builder(), new ColumnTypes());
        if (tokens.hasNext() && !tokens.comes('(')) {
            if (arity.orElse(1) != 1)
                throw tokens.place().error("rows over several variables need parentheses, as in (0,1)");
            rows.table().cell(readUnary(rows.types())).endRow();
            return rows;
        }
        int columns = arity.orElse(0);
        Supplier<SmartTable.Builder> endRow = rows.table()::endRow;
        for (int row = 1; tokens.hasNext(); row++) {
            int length = readRow(rows);
            if (columns == 0) columns = length;
            if (length != columns) {
                throw tokens.place()
                        .error("row " + row + " has length " + length + ", but "
                                + (arity.isPresent() ? "the list of variables" : "the first row") + " has length "
                                + columns);
            }
            tokens.place().locate(endRow);
        }
        return rows;
    }

    void readTransitions(Transitions transitions, ColumnTypes types) {
        while (tokens.hasNext()) {
            tokens.expect('(');
            String from = readState();
            tokens.expect(',');
            Domain label = constant(finishCell(tokens.nextWord().toString(), true), types);
            tokens.expect(',');
            transitions.add(from, label, readState());
            tokens.expect(')');
        }
    }

    String readState() {
        String state = tokens.nextWord().toString();
        if (state.startsWith("%"))
            throw tokens.place().unsupported("a parameter in place of a state, other than in a <group> or <slide>,");
        // Two states that differ only in such bytes would become one.
        if (state.indexOf(TextDecoder.UNDECODABLE) >= 0)
            throw tokens.place().error("the name of a state is not UTF-8; declare the file's encoding in <?xml ...?>");
        return state;
    }

    private int readRow(Rows rows) {
        tokens.expect('(');
        int column = 0;
        do {
            int plain = rows.types().hasIntegers(column) ? tokens.takePlainCell() : -1;
            if (plain >= 0) rows.table().cell(plain);
            else readCell(column, rows);
            column++;
        } while (tokens.skip(','));
        tokens.expect(')');
        return column;
    }

    private void readCell(int column, Rows rows) {
        CharSequence word = tokens.nextWord();
        long value = XcspLexer.parseInteger(word);
        if (XcspLexer.fitsInt(value) && !continues(true)) {
            rows.types().note(column, ValueType.INTEGER, word, tokens);
            rows.table().cell((int) value);
        } else {
            add(finishCell(word.toString(), true), column, rows);
        }
    }

    private void add(TupleCell cell, int column, Rows rows) {
        if (cell instanceof CellParser.Values values) {
            rows.types().note(column, values.type(), values.text(), tokens);
            if (values.set().size() == 1) rows.table().cell(values.set().low(0));
            else rows.table().cell(values.set());
        } else {
            rows.table().cell(((CellParser.Reference) cell).reference());
        }
    }

    private Domain readUnary(ColumnTypes types) {
        Domain.Builder values = Domain.builder();
        while (tokens.hasNext())
            values.add(constant(finishCell(tokens.nextWord().toString(), false), types));
        return values.build();
    }

    private Domain constant(TupleCell cell, ColumnTypes types) {
        if (!(cell instanceof CellParser.Values values))
            throw tokens.place().error("only the rows of a table over several variables can refer to columns");
        types.note(ColumnTypes.LABELS, values.type(), values.text(), tokens);
        return values.set();
    }

    /** A cell may be several words: spaces around its signs mean nothing, and commas inside braces do not end it. */
    private TupleCell finishCell(String first, boolean inTuple) {
        TupleCell known = parsed.get(first);
        if (known != null && !continues(inTuple)) return known;
        StringBuilder text = new StringBuilder(first);
        boolean braced = first.indexOf('{') >= 0;
        while (!parser.isSymbol(first) && tokens.hasNext() && !tokens.comes('(') && !tokens.comes(')')) {
            char last = text.charAt(text.length() - 1);
            boolean inSet = braced && last != '}';
            if (tokens.comes(',')) {
                if (!inSet) break;
                tokens.expect(',');
                text.append(',');
            } else if (UNFINISHED.indexOf(last) >= 0 || continues(inTuple && !inSet) || (inSet && tokens.comes('}'))) {
                String word = tokens.nextWord().toString();
                braced |= word.indexOf('{') >= 0;
                text.append(word);
            } else if (inSet) {
                text.append(',');
            } else {
                break;
            }
        }
        return parsed.computeIfAbsent(text.toString(), unseen -> parser.parse(unseen, tokens.place()));
    }

    /** Where spaces part the values, a plus or minus begins the next one. */
    private boolean continues(boolean acrossSigns) {
        int next = tokens.peek();
        return next == '.' || (acrossSigns && (next == '+' || next == '-'));
    }
}

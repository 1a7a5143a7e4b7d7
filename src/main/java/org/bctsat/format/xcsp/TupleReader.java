package org.bctsat.format.xcsp;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;

/** Reads the text of tables, and of the transitions of automata and MDDs. */
final class TupleReader {
    /** How the cells of hybrid tables begin: sets, complements and comparisons. */
    private static final String HYBRID_SIGNS = "{∁≠≤≥﹤﹥";

    /** Takes one transition. */
    interface Transitions {
        void add(String from, Domain label, String to);
    }

    private final Tokens tokens;
    private final Map<Integer, Domain> labels = new HashMap<>();

    TupleReader(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Takes the number of variables, unless a group leaves it open. */
    Table.Builder readRows(OptionalInt arity) {
        Table.Builder table = Table.builder();
        if (tokens.hasNext() && !tokens.comes('(')) {
            if (arity.orElse(1) != 1)
                throw tokens.place().error("rows over several variables need parentheses, as in (0,1)");
            return table.row(readUnary());
        }
        int columns = arity.orElse(0);
        for (int row = 1; tokens.hasNext(); row++) {
            int length = readRow(table);
            if (columns == 0) columns = length;
            if (length != columns) {
                throw tokens.place()
                        .error("row " + row + " has length " + length + ", but "
                                + (arity.isPresent() ? "the list of variables" : "the first row") + " has length "
                                + columns);
            }
            table.endRow();
        }
        return table;
    }

    void readTransitions(Transitions transitions) {
        while (tokens.hasNext()) {
            tokens.expect('(');
            String from = readState();
            tokens.expect(',');
            CharSequence word = tokens.nextWord();
            long value = Tokens.parseInteger(word);
            Domain label =
                    Tokens.fitsInt(value) ? labels.computeIfAbsent((int) value, Domain::of) : setFor(word, value);
            tokens.expect(',');
            transitions.add(from, label, readState());
            tokens.expect(')');
        }
    }

    String readState() {
        String state = tokens.nextWord().toString();
        if (state.startsWith("%")) throw tokens.place().unsupported("a parameter in place of a state");
        return state;
    }

    private int readRow(Table.Builder table) {
        tokens.expect('(');
        int length = 0;
        do {
            CharSequence word = tokens.nextWord();
            long value = Tokens.parseInteger(word);
            if (Tokens.fitsInt(value)) table.cell((int) value);
            else table.cell(setFor(word, value));
            length++;
        } while (tokens.skip(','));
        tokens.expect(')');
        return length;
    }

    private Domain readUnary() {
        Domain.Builder values = Domain.builder();
        while (tokens.hasNext()) {
            String word = tokens.nextWord().toString();
            if (word.equals("*")) values.add(Domain.all());
            else Range.parse(word, tokens.place()).addTo(values);
        }
        return values.build();
    }

    /** For a cell that is not an int. A larger integer is in no domain, so it matches nothing. */
    private Domain setFor(CharSequence word, long value) {
        if (value != Tokens.NOT_AN_INTEGER) return Domain.of();
        if ("*".contentEquals(word)) return Domain.all();
        if (word.charAt(0) == '%') throw tokens.place().unsupported("a parameter inside a tuple");
        if (HYBRID_SIGNS.indexOf(word.charAt(0)) >= 0 || word.toString().contains("..")) {
            throw tokens.place().unsupported("a range, set or comparison inside a tuple (" + Tokens.quote(word) + ")");
        }
        throw tokens.place().error(Tokens.quote(word) + " is not an integer or *");
    }
}

package org.bctsat.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.support.io.Text;

/** Lines up rows of cells. Strings go to the left. Any other cell is a figure, and its column goes to the right. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final Map<Integer, Integer> widths = new HashMap<>();
    private final BitSet hasFigures = new BitSet();

    /** A list stands for its items. */
    TextTable row(Object... cells) {
        List<String> texts = new ArrayList<>();
        for (Object part : cells) {
            for (Object cell : part instanceof List<?> items ? items : List.of(part)) {
                boolean isCount = cell instanceof Long || cell instanceof Integer;
                String text = isCount ? Text.grouped(((Number) cell).longValue()) : Text.printable(cell.toString());
                if (!(cell instanceof String)) hasFigures.set(texts.size());
                widths.merge(texts.size(), text.length(), Math::max);
                texts.add(text);
            }
        }
        rows.add(texts);
        return this;
    }

    static List<String> blanks(int count) {
        return Collections.nCopies(count, "");
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (List<String> cells : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < cells.size(); column++) {
                String cell = cells.get(column);
                String padding = " ".repeat(widths.getOrDefault(column, 0) - cell.length());
                line.add(hasFigures.get(column) ? padding + cell : cell + padding);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    static List<Long> cells(CnfSize size) {
        return List.of(size.variables(), size.clauses(), size.literals());
    }
}

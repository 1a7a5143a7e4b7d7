package org.bctsat.internal.format.csv;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.TextDecoder;

/** The cells below one name. An integer takes four bytes, and any other text is parsed and kept once. */
final class Column {
    /** A cell that is more than a plain integer, and where it first occurs. */
    record Entry(CellSyntax.Cell cell, String text, CellPosition position) {}

    private final CellPosition header;
    private final String name;
    private final boolean suggestsDecimalPoint;
    /** By row: an integer or, where {@link #holdsEntry} says so, an index into {@link #entries}. */
    private final IntArrayList contents = new IntArrayList();

    private final BitSet holdsEntry = new BitSet();
    private final List<Entry> entries = new ArrayList<>();
    private final Object2IntOpenHashMap<String> indexOfText = new Object2IntOpenHashMap<>();

    Column(CellPosition header, String text, boolean suggestsDecimalPoint) {
        this.header = header;
        this.suggestsDecimalPoint = suggestsDecimalPoint;
        name = CellSyntax.unescape(text);
        requireText(text, header);
        if (!CellSyntax.isName(text) || name.isEmpty())
            throw header.error(Place.quote(text) + " is a value, not a name; the first row must be a header");
    }

    String name() {
        return name;
    }

    CellPosition header() {
        return header;
    }

    /** See {@link RowReader#suggestsDecimalPoint}. */
    boolean suggestsDecimalPoint() {
        return suggestsDecimalPoint;
    }

    List<Entry> entries() {
        return entries;
    }

    boolean holdsEntry(int row) {
        return holdsEntry.get(row);
    }

    /** The integer, or the index of the entry. */
    int content(int row) {
        return contents.getInt(row);
    }

    /** Of a row that has been added, counted from 0. */
    String text(int row) {
        return holdsEntry(row) ? entries.get(content(row)).text() : Integer.toString(content(row));
    }

    /** Whether an entry has this text. */
    boolean has(String text) {
        return indexOfText.containsKey(text);
    }

    /** Its single values, and where each first occurs. A plain integer gets the position of the header. */
    Map<String, CellPosition> spellings() {
        Map<String, CellPosition> spellings = new LinkedHashMap<>();
        forEach(integer -> spellings.putIfAbsent(Integer.toString(integer), header), entry -> {
            for (String word : entry.cell().words()) spellings.putIfAbsent(word, entry.position());
        });
        return spellings;
    }

    /** From top to bottom, with each entry once. */
    void forEach(IntConsumer onInteger, Consumer<Entry> onEntry) {
        int entriesSeen = 0;
        for (int row = 0; row < contents.size(); row++) {
            if (!holdsEntry(row)) onInteger.accept(content(row));
            else if (content(row) == entriesSeen) onEntry.accept(entries.get(entriesSeen++));
        }
    }

    String cell(Row row) {
        return row.cell(header.column());
    }

    CellPosition position(Row row) {
        return new CellPosition(header.file(), row.line(), row.number(), header.column(), name);
    }

    void add(Row row) {
        String text = cell(row);
        if (Numbers.isPlainInteger(text)) {
            contents.add(Integer.parseInt(text));
            return;
        }
        int index = indexOfText.getOrDefault(text, entries.size());
        if (index == entries.size()) {
            entries.add(parse(text, position(row)));
            indexOfText.put(text, index);
        }
        holdsEntry.set(contents.size());
        contents.add(index);
    }

    private static Entry parse(String text, CellPosition position) {
        if (text.isEmpty()) throw position.error("the cell is empty; write a value, or * for any value");
        requireText(text, position);
        try {
            return new Entry(CellSyntax.parse(text), text, position);
        } catch (IllegalArgumentException e) {
            throw position.error(String.valueOf(e.getMessage()));
        }
    }

    private static void requireText(String text, CellPosition position) {
        if (text.indexOf(TextDecoder.UNDECODABLE) >= 0 || text.indexOf('\0') >= 0)
            throw position.error(TextDecoder.WRONG_ENCODING);
    }
}

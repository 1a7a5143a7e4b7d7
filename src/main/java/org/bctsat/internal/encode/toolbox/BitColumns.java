package org.bctsat.internal.encode.toolbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;

/**
 * Rewrites a relation so that some of its columns become one column for each of their bits, the highest first. It never
 * lists the values of such a column.
 *
 * @param widths the number of bits of each column, or 0 if it stays as it is
 */
record BitColumns(int[] widths) {
    /** A row becomes a row for each combination of its cells' blocks. Beyond so many, a diagram is the better way. */
    private static final int MOST_ROWS_FOR_ONE = 256;

    /** The values whose bits, but for the lowest few, are those of the first. */
    private record Block(long first, int freeBits) {
        int bit(int position) {
            return (int) (first >> position & 1);
        }
    }

    /** Empty if the sets in some row make too many rows. */
    Optional<Table> of(Table table) {
        Table.Builder rows = Table.builder();
        for (int row = 0; row < table.rows(); row++) {
            Interrupts.check();
            List<List<Block>> blocks = new ArrayList<>();
            long combinations = 1;
            for (int column = 0; column < widths.length; column++) {
                blocks.add(blocks(table.cell(row, column), widths[column]));
                if (widths[column] > 0) combinations *= blocks.get(column).size();
                if (combinations > MOST_ROWS_FOR_ONE) return Optional.empty();
            }
            for (int combination = 0; combination < combinations; combination++)
                addRow(table, row, blocks, combination, rows);
        }
        return Optional.of(table.allows() ? rows.allowed() : rows.forbidden());
    }

    /** A deterministic automaton stays so. */
    Automaton of(Automaton automaton) {
        Automaton.Builder result = Automaton.startingAt("0:" + automaton.start());
        Set<Integer> states = Set.of(automaton.start());
        for (int depth = 0; depth < widths.length; depth++) {
            Set<Integer> next = new TreeSet<>();
            for (int state : states) {
                Interrupts.check();
                for (Automaton.Transition move : automaton.transitionsFrom(state)) {
                    String from = depth + ":" + state;
                    String to = (depth + 1) + ":" + move.to();
                    if (widths[depth] == 0) result.transition(from, move.label(), to);
                    for (Block block : blocks(move.label(), widths[depth]))
                        addPath(from, block, widths[depth], to, result);
                    next.add(move.to());
                }
            }
            states = next;
        }
        states.stream().filter(automaton::isAccepting).forEach(state -> result.accepting(widths.length + ":" + state));
        return result.build();
    }

    private void addRow(Table table, int row, List<List<Block>> blocks, int combination, Table.Builder rows) {
        int rest = combination;
        for (int column = 0; column < widths.length; column++) {
            if (widths[column] == 0) {
                rows.cell(table.cell(row, column));
                continue;
            }
            Block block = blocks.get(column).get(rest % blocks.get(column).size());
            rest /= blocks.get(column).size();
            for (int position = widths[column] - 1; position >= 0; position--) {
                if (position < block.freeBits) rows.cell(Domain.all());
                else rows.cell(block.bit(position));
            }
        }
        rows.endRow();
    }

    /** Paths from one state share the states of their first bits, and paths to one state those of their free bits. */
    private static void addPath(String from, Block block, int width, String to, Automaton.Builder automaton) {
        String state = from;
        for (int position = width - 1; position >= 0; position--) {
            String next = position > block.freeBits
                    ? state + "." + block.bit(position)
                    : position > 0 ? to + "-" + position : to;
            if (position < block.freeBits) automaton.transition(state, Domain.all(), next);
            else automaton.transition(state, block.bit(position), next);
            state = next;
        }
    }

    /** The fewest that make up those of the values that so many bits can spell. None for no bits. */
    private static List<Block> blocks(Domain values, int width) {
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < values.intervals() && width > 0; i++) {
            long end = Math.min(values.high(i) + 1L, 1L << width);
            for (long next = Math.max(values.low(i), 0); next < end; ) {
                int free = Math.min(
                        Long.numberOfTrailingZeros(next), Long.numberOfTrailingZeros(Long.highestOneBit(end - next)));
                blocks.add(new Block(next, free));
                next += 1L << free;
            }
        }
        return blocks;
    }
}

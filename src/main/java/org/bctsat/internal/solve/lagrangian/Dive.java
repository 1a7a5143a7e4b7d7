package org.bctsat.internal.solve.lagrangian;

import java.util.BitSet;
import java.util.function.Consumer;

/** Seeks a solution in a region: fixes the row whose best path has the largest share, prices the others anew, and so on. */
final class Dive {
    private final Relaxation relaxation;
    private final ColumnGeneration generation;
    private final Consumer<Mix> completion;
    private boolean isOver;
    private int depth;

    /** Column generation must have begun on the region. */
    Dive(Relaxation relaxation, ColumnGeneration generation, Consumer<Mix> completion) {
        this.relaxation = relaxation;
        this.generation = generation;
        this.completion = completion;
    }

    boolean isOver() {
        return isOver;
    }

    /** How many rows it has fixed. */
    int depth() {
        return depth;
    }

    /** @param most the highest value that a solution may have to be of use */
    void advance(long most, long budget) {
        if (!generation.advance(most, budget)) return;
        isOver = true;
        if (generation.region().value() > most) return;
        Mix mix = generation.mix();
        for (Mix.Part part : mix.parts) {
            if (!relaxation.isRow(part.block()) || !Mix.isFraction(part.share()) || depth == relaxation.blocks.length)
                continue;
            BitSet banned = new BitSet();
            int[] variables = relaxation.blocks[part.block()].variables;
            for (int i = 0; i < variables.length; i++)
                relaxation.banOthers(variables[i], part.cells()[i], part.cells()[i], banned);
            depth++;
            isOver = !generation.begin(generation.region(), banned, most);
            return;
        }
        completion.accept(mix);
    }
}

package org.bctsat.internal.encode.toolbox;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;

/**
 * A tree of short exclusive ors, each with a clause against every wrong assignment. It is propagation complete, and its
 * auxiliaries are functions of the inputs.
 */
public final class Parity {
    private Parity() {}

    public static void write(int[] literals, boolean odd, Proviso proviso, Settings settings, ClauseSink sink) {
        IntList all = new IntArrayList(literals);
        // A literal that is true exactly where the parity is right is itself one of the sum.
        if (proviso.bothWays()) all.add(-proviso.literal());
        IntSet booleans = new IntLinkedOpenHashSet();
        boolean wanted = odd;
        for (int literal : all.toIntArray()) {
            wanted ^= literal < 0;
            if (!booleans.add(Math.abs(literal))) booleans.remove(Math.abs(literal));
        }
        ScratchCnf scratch =
                new ScratchCnf(booleans.toIntArray(), proviso.bothWays() ? Proviso.NONE : proviso, settings);
        int block = blockSize(booleans.size(), settings);
        IntList open = new IntArrayList(scratch.inputs);
        int from = 0;
        for (; open.size() - from > block; from += block - 1) {
            IntList part = new IntArrayList(open.subList(from, from + block - 1));
            int sum = scratch.gates.fresh();
            part.add(sum);
            open.add(sum);
            require(Gates.TRUE, part, false, scratch.gates);
        }
        require(scratch.guard, open.subList(from, open.size()), wanted, scratch.gates);
        scratch.deliver(sink);
    }

    /** A block of k literals with one auxiliary shortens the rest by k - 2. */
    private static int blockSize(int booleans, Settings settings) {
        long blocks = settings.auxiliaries().most() + 1L;
        int size = (int) Math.max(settings.tuning().get(Tunables.PARITY_BLOCK), 2 + (booleans - 3 + blocks) / blocks);
        double literals = size * Math.pow(2, size - 1) * Math.min(blocks, booleans);
        if (size > settings.tuning().get(Tunables.PARITY_BLOCK) && literals > settings.maxLiterals())
            throw new LimitException(
                    LimitException.Limit.LITERALS,
                    "with at most " + (blocks - 1) + " auxiliaries, the parity of " + booleans
                            + " Booleans passes the limit on literals");
        return size;
    }

    private static void require(int guard, IntList literals, boolean odd, Gates gates) {
        int[] clause = new int[literals.size()];
        for (long trueOnes = 0; trueOnes < 1L << clause.length; trueOnes++) {
            if ((Long.bitCount(trueOnes) % 2 == 1) == odd) continue;
            Interrupts.check();
            for (int i = 0; i < clause.length; i++)
                clause[i] = (trueOnes >> i & 1) == 1 ? -literals.getInt(i) : literals.getInt(i);
            gates.implyAny(guard, clause);
        }
    }
}

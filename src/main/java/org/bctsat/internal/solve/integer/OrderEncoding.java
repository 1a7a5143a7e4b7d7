package org.bctsat.internal.solve.integer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.bctsat.error.LimitException;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * The order literals of all integer variables. A wide variable gets one only when propagation or search reaches that
 * bound, and gives it back once too many have piled up.
 */
final class OrderEncoding {
    static final int END = -1;

    /** So many have piled up within one propagation, which is then creeping through a wide domain. */
    private static final int RUNAWAY = 2_000_000;

    /** The same for one variable in one turn. A turn of ordinary search makes far fewer in all. */
    private static final int RUNAWAY_OF_ONE = 100_000;

    // What each literal says: a chain of meanings, each a bound and the level that it then has at least.
    private int[] firstMeaning = {};
    private final IntArrayList nextMeaning = new IntArrayList();
    private final IntArrayList bounds = new IntArrayList();
    private final LongArrayList levels = new LongArrayList();

    private final Cdcl cdcl;
    private final List<OrderLiterals> variables = new ArrayList<>();

    /** By variable, the case that new literals lean to, or -1. */
    private final LongArrayList guides = new LongArrayList();

    final List<IntArrayList> held = new ArrayList<>();
    private final BitSet temporary = new BitSet();
    private int made;
    private int madeInTurn;

    OrderEncoding(Cdcl cdcl) {
        this.cdcl = cdcl;
    }

    int addVariable(long size) {
        variables.add(new OrderLiterals(size));
        guides.add(-1);
        return variables.size() - 1;
    }

    OrderLiterals of(int variable) {
        return variables.get(variable);
    }

    /** Before any decision: this literal says that the case is at least the index, which has none yet. */
    void adopt(int variable, long index, int literal) {
        OrderLiterals own = of(variable);
        int place = ~own.find(index);
        cdcl.addClause(literal ^ 1, own.literalAt(place - 1));
        cdcl.addClause(literal, own.literalAt(place) ^ 1);
        enter(variable, place, index, literal);
    }

    /** The literal that a bound has at least this level. If there is none yet, the bounds must not have settled that. */
    int literal(int bound, long level, boolean keep) {
        OrderLiterals own = of(bound >> 1);
        if (level <= 0 || level >= own.size) return Literals.constant(level <= 0);
        long index = (bound & 1) == 0 ? level : own.size - level;
        int place = own.find(index);
        int literal = place >= 0 ? own.literalAt(place) : create(bound >> 1, ~place, index);
        if (keep) temporary.clear(literal >> 1);
        return literal ^ (bound & 1);
    }

    /** The variable's literals, also those still to be made, are first tried as they are in this case. */
    void guide(int variable, long index) {
        guides.set(variable, index);
        OrderLiterals own = of(variable);
        for (int place = 0; place < own.count(); place++)
            cdcl.phases().guide(own.literalAt(place) ^ (own.indexAt(place) <= index ? 0 : 1));
    }

    /** Likewise, for only those still to be made. */
    void lean(int variable, long index) {
        guides.set(variable, index);
    }

    long guideOf(int variable) {
        return guides.getLong(variable);
    }

    int firstMeaning(int literal) {
        return literal < firstMeaning.length ? firstMeaning[literal] : END;
    }

    int nextMeaning(int meaning) {
        return nextMeaning.getInt(meaning);
    }

    int boundOf(int meaning) {
        return bounds.getInt(meaning);
    }

    long levelOf(int meaning) {
        return levels.getLong(meaning);
    }

    /** The level that one of a term's literals stands for. */
    long levelOf(int literal, IntTerm term) {
        for (int meaning = firstMeaning(literal); meaning != END; meaning = nextMeaning(meaning)) {
            if (boundOf(meaning) == term.bound) return levelOf(meaning);
        }
        assert literal == Literals.FALSE;
        return term.top + 1;
    }

    /** If so many have been made, takes back all decisions and gives up the literals that are neither kept nor assumed. */
    void releaseIfCrowded(int most) {
        madeInTurn = 0;
        if (made < most || !cdcl.settle()) return;
        made = 0;
        BitSet released = new BitSet();
        temporary.stream().filter(variable -> cdcl.trail().isOpen(2 * variable)).forEach(released::set);
        released.andNot(cdcl.assumedVariables());
        for (IntArrayList list : held) list.intStream().forEach(literal -> released.clear(literal >> 1));
        IntPredicate doomed = literal -> released.get(literal >> 1);
        cdcl.release(IntArrayList.toList(released.stream()));
        Arrays.fill(firstMeaning, END);
        nextMeaning.clear();
        bounds.clear();
        levels.clear();
        for (int variable = 0; variable < variables.size(); variable++) {
            OrderLiterals own = of(variable);
            boolean hasGaps = own.removeIf(doomed);
            for (int place = 0; place < own.count(); place++) {
                if (hasGaps) cdcl.addClause(own.literalAt(place) ^ 1, own.literalAt(place - 1));
                describe(variable, own.indexAt(place), own.literalAt(place));
            }
        }
        temporary.andNot(released);
    }

    private int create(int variable, int place, long index) {
        Interrupts.check();
        if (made++ > RUNAWAY || Math.min(madeInTurn++, of(variable).count()) > RUNAWAY_OF_ONE)
            throw new LimitException(
                    LimitException.Limit.RANGE,
                    "propagation creeps through a wide domain; narrow the domains, or name a SAT solver");
        OrderLiterals own = of(variable);
        int literal = cdcl.newFrozenLiteral();
        temporary.set(literal >> 1);
        cdcl.addBinary(literal ^ 1, own.literalAt(place - 1));
        cdcl.addBinary(literal, own.literalAt(place) ^ 1);
        cdcl.phases().prefer(literal ^ 1);
        if (guideOf(variable) >= 0) cdcl.phases().guide(index <= guideOf(variable) ? literal : literal ^ 1);
        enter(variable, place, index, literal);
        return literal;
    }

    private void enter(int variable, int place, long index, int literal) {
        of(variable).insert(place, index, literal);
        describe(variable, index, literal);
    }

    private void describe(int variable, long index, int literal) {
        addMeaning(literal, 2 * variable, index);
        addMeaning(literal ^ 1, 2 * variable + 1, of(variable).size - index);
    }

    private void addMeaning(int literal, int bound, long level) {
        int known = firstMeaning.length;
        firstMeaning = IntArrays.grow(firstMeaning, literal + 1);
        Arrays.fill(firstMeaning, known, firstMeaning.length, END);
        nextMeaning.add(firstMeaning[literal]);
        firstMeaning[literal] = bounds.size();
        bounds.add(bound);
        levels.add(level);
    }
}

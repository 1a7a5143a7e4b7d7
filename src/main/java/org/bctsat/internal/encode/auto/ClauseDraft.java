package org.bctsat.internal.encode.auto;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.linear.AtMostOne;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * The clauses of one relation in the making, over its own numbering: first {@link #TRUE}, then the Booleans of the scope,
 * then the hidden ones. Each clause is shortened or dropped as it comes in.
 */
final class ClauseDraft implements ClauseSink {
    /** Stands in clauses as it is handed in, and never in those that are kept. */
    static final int TRUE = 1;

    private final int[][] scope;
    private final int lastOfScope;
    private final Shortener shortener;
    private final IntArrayList clauses = new IntArrayList();
    private final boolean hiddenBinariesRepeat;
    private final LongSet binaries = new LongOpenHashSet();
    private final Int2ObjectOpenHashMap<StoredClauses.ValueSet> valueSets = new Int2ObjectOpenHashMap<>();
    private final IntArrayList open = new IntArrayList();
    private final List<StoredClauses.Structure> structures = new ArrayList<>();
    private int variables = TRUE;
    private long count;

    /** Takes the size of each variable's domain. */
    ClauseDraft(int[] sizes, Demands demands) {
        AutoEncoding encoding = demands.encoding();
        shortener =
                new Shortener(encoding == AutoEncoding.WEAK_CONSISTENCY && !demands.aimsAtFewestClauses(), this::keep);
        hiddenBinariesRepeat = encoding == AutoEncoding.PROPAGATION_COMPLETENESS;
        scope = IntStream.of(sizes).mapToObj(this::newValues).toArray(int[][]::new);
        lastOfScope = variables;
    }

    /** A literal for each value of each variable of the scope. */
    int[][] scope() {
        return scope;
    }

    /** A literal for each value of a new variable. With more than two, nothing yet says that exactly one is true. */
    int[] newValues(int size) {
        if (size == 1) return new int[] {TRUE};
        if (size == 2) return twoValues(-newVariable());
        return newVariables(size);
    }

    int[] newVariables(int howMany) {
        return IntStream.range(0, howMany).map(index -> newVariable()).toArray();
    }

    static int[] twoValues(int first) {
        return new int[] {first, -first};
    }

    @Override
    public int newVariable() {
        return ++variables;
    }

    /** A new Boolean that is going to say whether a variable of the scope has one of these values. */
    int newValueSet(int column, int[] values) {
        valueSets.put(variables - lastOfScope, new StoredClauses.ValueSet(column, values));
        return newVariable();
    }

    void addExactlyOne(int[] literals) {
        AtMostOne.EXACTLY_ONE.write(literals, this);
    }

    /** Lets the clauses still to come rely on exactly one of these literals being true. */
    void relyOnExactlyOne(int[] literals) {
        shortener.addDomain(literals);
    }

    /** Adds a literal to the clause that {@link #end} finishes. */
    ClauseDraft or(int literal) {
        open.add(literal);
        return this;
    }

    void end() {
        addClause(open.elements(), open.size());
        open.clear();
    }

    @Override
    public void addClause(int[] literals, int length) {
        if ((count & 0xFFF) == 0) Interrupts.check();
        shortener.shorten(literals, length);
    }

    private void keep(IntArrayList clause) {
        if (clause.size() == 2 && isRepeated(clause.getInt(0), clause.getInt(1))) return;
        clauses.addElements(clauses.size(), clause.elements(), 0, clause.size());
        clauses.add(0);
        count++;
    }

    /** A pair of values that exclude each other is found from both sides. Hidden ones do so only under an exactly-one. */
    private boolean isRepeated(int a, int b) {
        if (!hiddenBinariesRepeat && Math.max(Math.abs(a), Math.abs(b)) > lastOfScope) return false;
        return !binaries.add((long) Math.min(a, b) << 32 | Integer.toUnsignedLong(Math.max(a, b)));
    }

    /** Notes what the clauses are written from, for their certificate. */
    void explain(StoredClauses.Structure origin) {
        structures.add(origin);
    }

    long literals() {
        return clauses.size() - count;
    }

    StoredClauses finish() {
        CnfSize size = new CnfSize(variables - lastOfScope, count, literals());
        return new StoredClauses(clauses.toIntArray(), variables, size, valueSets, structures);
    }
}

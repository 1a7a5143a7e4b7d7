package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.search.ScanBudget;
import org.bctsat.model.Variable;

/** How many cases each of some variables has left, kept up to date from the trail. */
final class OpenCases {
    static final int NONE = -1;

    /** Looking at so many variables is one unit of work. */
    private static final int SCANNED_PER_UNIT = 8;

    final List<CaseLiterals> variables;

    private final Cdcl cdcl;
    private final BooleanTrail trail;

    /** By Boolean, a variable that it is about. */
    private final int[] owners;

    /** By literal, whether it denies one case of its owner. */
    private final boolean[] denies;

    private final int[] counts;
    private final IntArrayList counted = new IntArrayList();
    private final ScanBudget scans;
    private int head;

    OpenCases(Engine engine, List<Variable> some) {
        cdcl = engine.cdcl();
        trail = cdcl.trail();
        scans = new ScanBudget(cdcl.tuning());
        variables = some.stream()
                .map(variable -> engine.of(variable).cases())
                .filter(cases -> cases.size() > 1)
                .distinct()
                .toList();
        owners = new int[trail.variables()];
        denies = new boolean[2 * owners.length];
        counts = new int[variables.size()];
        Arrays.fill(owners, NONE);
        for (int i = 0; i < counts.length; i++) enter(i);
        engine.theory().onBacktrack(this::backtrack);
    }

    int ownerOf(int bool) {
        return bool < owners.length ? owners[bool] : NONE;
    }

    void update() {
        for (; head < trail.size(); head++) {
            int literal = trail.literalAt(head);
            if (literal >= denies.length || !denies[literal]) continue;
            counts[owners[literal >> 1]]--;
            counted.add(literal);
        }
    }

    /** Whether this decision may compare all the variables. */
    boolean mayScan() {
        if (!scans.grants(counts.length, SCANNED_PER_UNIT * cdcl.work(), cdcl.conflicts())) return false;
        cdcl.spend(counts.length / SCANNED_PER_UNIT);
        return true;
    }

    /** After an {@link #update}. Where cases have no literals, it counts all between the bounds. */
    long count(int variable) {
        if (counts[variable] != NONE) return counts[variable];
        CaseLiterals cases = variables.get(variable);
        int[] equal = cases.knownEqual();
        if (equal != null && equal.length == 2) return trail.isOpen(equal[0]) ? 2 : 1;
        return cases.highest() - cases.lowest() + 1;
    }

    /** Its cases are counted if no other variable has any of their literals. */
    private void enter(int variable) {
        int[] equal = Objects.requireNonNullElse(variables.get(variable).knownEqual(), IntArrays.EMPTY_ARRAY);
        boolean own = equal.length > 2 && IntStream.of(equal).allMatch(literal -> owners[literal >> 1] == NONE);
        counts[variable] = own ? equal.length : NONE;
        for (int i = 0; own && i < equal.length; i++) denies[equal[i] ^ 1] = true;
        variables.get(variable).describe((literal, first, last) -> {
            if (owners[literal >> 1] == NONE) owners[literal >> 1] = variable;
        });
    }

    private void backtrack() {
        head = Math.min(head, trail.size());
        while (!counted.isEmpty() && trail.isOpen(counted.topInt())) counts[owners[counted.popInt() >> 1]]++;
    }
}

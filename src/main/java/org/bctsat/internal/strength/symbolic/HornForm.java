package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.strength.certificate.ClauseIndex;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Clauses read as rules. One literal of each Boolean is its head, and no clause has two heads. The other literals of a
 * clause, negated, are its body. Most encodings of "at most" have this form.
 */
public final class HornForm {
    /** A bit for each pair of Booleans then takes 150 MB at most. Beyond that, only inputs are followed. */
    private static final int MOST_FOLLOWED = 50_000;

    private final ClauseIndex clauses;
    private final BitSet ignored;
    /** By the code of a literal. */
    private final BitSet heads = new BitSet();

    private HornForm(ClauseIndex clauses, BitSet ignored) {
        this.clauses = clauses;
        this.ignored = ignored;
    }

    /**
     * The levels that the form of the clauses proves.
     *
     * <p>Under any assumptions, Horn clauses without a model have a conflict that is reached by deriving heads alone.
     * Suppose that it needs a literal l, and that the literals of each body rest on different Booleans. Then one at most
     * in each body needs l, and the others are true without it. So propagation walks back from the conflict and makes l
     * false.
     */
    public static Set<Strength> strength(ClauseIndex clauses, BitSet inputs) {
        Set<Strength> levels = Strength.upTo();
        BitSet all = new BitSet();
        all.set(1, clauses.variables() + 1);
        for (HornForm form : of(clauses, inputs, new BitSet())) {
            levels.addAll(Strength.upTo(Strength.UNIT_REFUTATION_COMPLETENESS));
            int[] order = form.order().orElse(null);
            if (order == null || !form.isDecomposable(order, inputs)) continue;
            levels.add(Strength.DOMAIN_CONSISTENCY);
            if (order.length <= MOST_FOLLOWED && form.isDecomposable(order, all))
                return Strength.upTo(Strength.PROPAGATION_COMPLETENESS);
        }
        return levels;
    }

    /** With as many positive heads as it finds, and with as many negative ones. Ignored Booleans count as constants. */
    static List<HornForm> of(ClauseIndex clauses, BitSet inputs, BitSet ignored) {
        List<HornForm> forms = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            HornForm form = new HornForm(clauses, ignored);
            if (!form.chooseHeads(inputs, sign)) break;
            if (forms.isEmpty() || !forms.get(0).heads.equals(form.heads)) forms.add(form);
        }
        return forms;
    }

    boolean isHead(int literal) {
        return heads.get(LiteralCodes.of(literal));
    }

    /** The Booleans that have heads, each after those that it rests on. Empty if one rests on itself. */
    Optional<int[]> order() {
        int[] variables = IntStream.rangeClosed(1, clauses.variables())
                .filter(this::hasHead)
                .toArray();
        // Starting again from the last keeps each part of a circuit together.
        return depthFirst(variables).flatMap(order -> depthFirst(IntArrays.reverse(order)));
    }

    /** This is 2-SAT: a choice that propagates without a conflict is never a mistake. */
    private boolean chooseHeads(BitSet inputs, int sign) {
        for (boolean ofInputs : new boolean[] {false, true}) {
            for (int variable = 1; variable <= clauses.variables(); variable++) {
                int positive = clauses.holding(variable).length;
                int negative = clauses.holding(-variable).length;
                if (inputs.get(variable) != ofInputs
                        || ignored.get(variable)
                        || positive + negative == 0
                        || hasHead(variable)) continue;
                int first = !ofInputs ? sign * variable : positive <= negative ? variable : -variable;
                if (!tryHead(first) && !tryHead(-first)) return false;
            }
        }
        return true;
    }

    private boolean tryHead(int first) {
        Interrupts.check();
        IntArrayList trail = IntArrayList.of(first);
        heads.set(LiteralCodes.of(first));
        for (int i = 0; i < trail.size(); i++) {
            for (int number : clauses.holding(trail.getInt(i))) {
                for (int other : clauses.clauses()[number]) {
                    if (other == trail.getInt(i) || ignored.get(Math.abs(other)) || isHead(-other)) continue;
                    if (isHead(other)) {
                        trail.forEach((int literal) -> heads.clear(LiteralCodes.of(literal)));
                        return false;
                    }
                    heads.set(LiteralCodes.of(-other));
                    trail.add(-other);
                }
            }
        }
        return true;
    }

    private Optional<int[]> depthFirst(int[] starts) {
        IntArrayList order = new IntArrayList();
        BitSet entered = new BitSet();
        BitSet done = new BitSet();
        // A negated Boolean on the stack stands for the moment when it is left.
        IntArrayList stack = new IntArrayList(IntArrays.reverse(starts.clone()));
        while (!stack.isEmpty()) {
            int variable = stack.popInt();
            if (variable < 0) {
                done.set(-variable);
                order.add(-variable);
            } else if (!done.get(variable)) {
                if (entered.get(variable)) return Optional.empty();
                entered.set(variable);
                stack.add(-variable);
                for (int number : clauses.holding(head(variable))) {
                    for (int other : clauses.clauses()[number]) {
                        if (isHead(-other)) stack.add(Math.abs(other));
                    }
                }
            }
        }
        return Optional.of(order.toIntArray());
    }

    /** Whether no two literals of a body rest on the same one of these Booleans. */
    private boolean isDecomposable(int[] order, BitSet followed) {
        BitSet[] cones = new BitSet[clauses.variables() + 1];
        int numbered = 0;
        for (int variable : order) {
            cones[variable] = new BitSet();
            for (int number : clauses.holding(head(variable))) {
                if (!addBody(clauses.clauses()[number], cones, cones[variable])) return false;
            }
            if (followed.get(variable)) cones[variable].set(numbered++);
        }
        return Stream.of(clauses.clauses())
                .allMatch(
                        clause -> IntStream.of(clause).anyMatch(this::isHead) || addBody(clause, cones, new BitSet()));
    }

    private boolean addBody(int[] clause, BitSet[] cones, BitSet into) {
        Interrupts.check();
        BitSet body = new BitSet();
        for (int literal : clause) {
            if (isHead(literal)) continue;
            if (body.intersects(cones[Math.abs(literal)])) return false;
            body.or(cones[Math.abs(literal)]);
        }
        into.or(body);
        return true;
    }

    boolean hasHead(int variable) {
        return isHead(variable) || isHead(-variable);
    }

    private int head(int variable) {
        return isHead(variable) ? variable : -variable;
    }
}

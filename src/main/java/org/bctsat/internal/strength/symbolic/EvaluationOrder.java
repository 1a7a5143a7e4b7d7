package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.internal.strength.certificate.ClauseIndex;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the order in which clauses work out their hidden Booleans from the inputs. A good guess keeps the diagrams
 * small; no proof depends on it.
 *
 * @param order the given Booleans, then the others
 * @param lastOf for each clause, its Boolean that comes last
 * @param trueByDefault the Booleans to make true where propagation leaves them open
 */
public record EvaluationOrder(ClauseIndex clauses, BitSet given, int[] order, int[] lastOf, BitSet trueByDefault) {
    /** By the numbers of the Booleans, upwards and downwards, and first by the rules if the clauses are Horn. */
    public static List<EvaluationOrder> candidates(ClauseIndex clauses, BitSet inputs, BitSet given) {
        int[] upwards = IntStream.rangeClosed(1, clauses.variables())
                .filter(variable -> !given.get(variable)
                        && (inputs.get(variable)
                                || clauses.holding(variable).length + clauses.holding(-variable).length > 0))
                .toArray();
        List<HornForm> forms = HornForm.of(clauses, inputs, given);
        Map<IntList, EvaluationOrder> candidates = new LinkedHashMap<>();
        for (HornForm form : forms) {
            int[] withHeads = form.order().orElse(null);
            if (withHeads == null) continue;
            IntStream others = IntStream.of(upwards).filter(variable -> !form.hasHead(variable));
            int[] order = IntStream.concat(others, IntStream.of(withHeads)).toArray();
            candidates.putIfAbsent(IntList.of(order), of(clauses, given, order, form));
        }
        for (int[] order : List.of(upwards, IntArrays.reverse(upwards.clone())))
            candidates.putIfAbsent(IntList.of(order), of(clauses, given, order, forms.isEmpty() ? null : forms.get(0)));
        return List.copyOf(candidates.values());
    }

    /** The columns by when a clause first reads them, the latest first. Each step then adds nodes on top of the last. */
    int[] columnOrder(List<ColumnCodes.Column> codes) {
        int[] rank = ranks(order, clauses.variables());
        int[] firstUse = codes.stream()
                .mapToInt(column -> IntStream.of(column.settled())
                        .flatMap(each -> IntStream.concat(
                                IntStream.of(clauses.holding(each)), IntStream.of(clauses.holding(-each))))
                        .filter(number -> !given.get(lastOf[number]))
                        .map(number -> rank[lastOf[number]])
                        .min()
                        .orElse(Integer.MAX_VALUE))
                .toArray();
        int[] columns = IntStream.range(0, firstUse.length).toArray();
        IntArrays.stableSort(columns, (a, b) -> Integer.compare(firstUse[b], firstUse[a]));
        return columns;
    }

    private static EvaluationOrder of(ClauseIndex clauses, BitSet given, int[] others, @Nullable HornForm form) {
        int[] order = IntStream.concat(given.stream(), IntStream.of(others)).toArray();
        int[] rank = ranks(order, clauses.variables());
        int[] lastOf = new int[clauses.clauses().length];
        BitSet derivedTrue = new BitSet();
        for (int number = 0; number < lastOf.length; number++) {
            int last = 0;
            for (int literal : clauses.clauses()[number]) {
                if (rank[Math.abs(literal)] > rank[Math.abs(last)]) last = literal;
            }
            lastOf[number] = Math.abs(last);
            if (last > 0) derivedTrue.set(last);
        }
        BitSet trueByDefault = new BitSet();
        for (int variable : others)
            trueByDefault.set(variable, form == null ? !derivedTrue.get(variable) : form.isHead(-variable));
        return new EvaluationOrder(clauses, given, order, lastOf, trueByDefault);
    }

    private static int[] ranks(int[] order, int variables) {
        int[] rank = new int[variables + 1];
        for (int i = 0; i < order.length; i++) rank[order[i]] = i + 1;
        return rank;
    }
}

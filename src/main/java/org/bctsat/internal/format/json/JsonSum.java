package org.bctsat.internal.format.json;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands under the key {@code sum}. A bound that is null is absent. */
public record JsonSum(
        List<BigInteger> weights,
        @Nullable BigInteger atLeast,
        @Nullable BigInteger atMost,
        boolean tightenable) {
    public static JsonSum of(JsonValue sum, int terms) {
        sum.allowKeys(List.of("weights", "atLeast", "atMost", "tightenable"));
        List<BigInteger> weights = sum.has("weights")
                ? sum.items("weights").stream().map(JsonValue::bigInteger).toList()
                : Collections.nCopies(terms, BigInteger.ONE);
        if (weights.size() != terms) throw sum.error(weights.size() + " weights for " + terms + " terms");
        boolean tightenable = sum.optional("tightenable").map(JsonValue::flag).orElse(false);
        if (tightenable && sum.has("atLeast") && sum.has("atMost"))
            throw sum.error("only one bound can be tightened; give atLeast or atMost");
        if (!tightenable && !sum.has("atLeast") && !sum.has("atMost")) throw sum.error("give atLeast, atMost or both");
        return new JsonSum(
                weights,
                sum.optional("atLeast").map(JsonValue::bigInteger).orElse(null),
                sum.optional("atMost").map(JsonValue::bigInteger).orElse(null),
                tightenable);
    }
}

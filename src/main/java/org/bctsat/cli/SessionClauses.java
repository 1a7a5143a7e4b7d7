package org.bctsat.cli;

import java.util.List;
import java.util.Optional;
import org.bctsat.LiteralSum;
import org.bctsat.Options;
import org.bctsat.Toolbox;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.cnf.TightenableBound;
import org.bctsat.internal.encode.toolbox.Proviso;
import org.bctsat.internal.encode.toolbox.StrayValues;
import org.bctsat.internal.format.json.JsonSum;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/** Puts a session's {@code encode} to the {@link Toolbox}, and keeps the answer. */
final class SessionClauses {
    final ClauseList clauses;
    final Proviso proviso;

    private final Toolbox toolbox;
    private @Nullable TightenableBound bound;

    private SessionClauses(JsonValue request, int highestLiteral, Options options) {
        if (request.has("onlyIf") && request.has("iff")) throw request.error("give onlyIf or iff, not both");
        int condition = request.optional("onlyIf")
                .or(() -> request.optional("iff"))
                .map(LiteralMap::literal)
                .orElse(0);
        proviso = new Proviso(condition, request.has("iff"));
        int top = request.optional("top")
                .map(given -> (int) given.wholeNumber(0, Integer.MAX_VALUE))
                .orElse(0);
        clauses = new ClauseList(Math.max(top, Math.max(highestLiteral, Math.abs(condition))));
        Toolbox plain = new Toolbox(clauses, options);
        toolbox = proviso.isNone() ? plain : proviso.bothWays() ? plain.iff(condition) : plain.onlyIf(condition);
    }

    /** Whether the request is about a sum or the parity of its literals. Those need no model. */
    static boolean isArithmetic(JsonValue request) {
        return request.has("literals") && (request.has("sum") || request.has("parity"));
    }

    /** Whether its clauses are other than those of the model of its one constraint. */
    static boolean needsToolbox(JsonValue request) {
        return isArithmetic(request)
                || request.has("onlyIf")
                || request.has("iff")
                || request.items("literals").stream().anyMatch(item -> item.isObject() && item.has("bits"));
    }

    static SessionClauses ofArithmetic(JsonValue request, Options options) {
        if (request.optional("encoding")
                .filter(name -> !name.text().equals("auto"))
                .isPresent())
            throw request.error("the named encodings are for tables and automata; a sum or parity takes a strength");
        JsonValue literals = request.required("literals");
        List<LiteralColumn> columns =
                literals.items().stream().map(LiteralMap::column).toList();
        SessionClauses answer = new SessionClauses(request, LiteralMap.highest(columns), options);
        Optional<JsonValue> parity = request.optional("parity");
        if (parity.isPresent())
            answer.toolbox.parity((int) parity.get().wholeNumber(0, 1), LiteralMap.literals(literals));
        else answer.addSum(columns, request.required("sum"));
        return answer;
    }

    /** @param refusesStrays whether a row that the literals cannot spell is an error */
    static SessionClauses of(Model model, JsonValue request, boolean refusesStrays, Options options) {
        LiteralMap literals = LiteralMap.of(request.required("literals"), model);
        SessionClauses answer = new SessionClauses(request, literals.highest(), options);
        return request.locate(() -> {
            if (refusesStrays)
                StrayValues.refuse(model.constraints().get(0), "; asWritten, or as_written in Python, passes over it");
            answer.toolbox.add(model, literals::column);
            return answer;
        });
    }

    Json json() {
        Json json = Json.of("clauses", clauses.clauses()).put("top", clauses.top());
        if (bound == null) return json;
        List<List<Object>> steps = bound.steps().stream()
                .map(step -> List.<Object>of(step.amount(), step.literal()))
                .toList();
        return json.put("bound", bound.bound()).put("steps", steps).put("additive", bound.additive());
    }

    private void addSum(List<LiteralColumn> columns, JsonValue written) {
        JsonSum sum = JsonSum.of(written, columns.size());
        LiteralSum terms = toolbox.sum(columns).weights(sum.weights());
        if (!sum.tightenable()) {
            terms.between(sum.atLeast(), sum.atMost());
            return;
        }
        if (!proviso.isNone()) throw written.error("a bound that can be tightened takes no condition");
        boolean upper = sum.atLeast() == null;
        bound = written.locate(() -> terms.tightenable(upper ? sum.atMost() : sum.atLeast(), upper));
    }
}

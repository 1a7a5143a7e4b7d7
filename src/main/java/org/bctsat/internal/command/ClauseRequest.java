package org.bctsat.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.DimacsCnf;
import org.bctsat.LiteralSum;
import org.bctsat.Options;
import org.bctsat.Toolbox;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.cnf.TightenableBound;
import org.bctsat.internal.encode.formula.Renaming;
import org.bctsat.internal.encode.toolbox.Proviso;
import org.bctsat.internal.encode.toolbox.StrayValues;
import org.bctsat.internal.format.json.JsonSum;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Puts a session's {@code encode} to the {@link Toolbox}, and keeps the answer. */
public final class ClauseRequest {
    private final ClauseList clauses;
    private final Proviso proviso;

    private final Toolbox toolbox;
    private @Nullable TightenableBound bound;

    private ClauseRequest(JsonValue request, int highestLiteral, Options options) {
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
    public static boolean isArithmetic(JsonValue request) {
        return request.has("literals") && (request.has("sum") || request.has("parity"));
    }

    /** Whether its clauses are other than those of the model of its one constraint. */
    public static boolean needsToolbox(JsonValue request) {
        return isArithmetic(request)
                || request.has("onlyIf")
                || request.has("iff")
                || request.items("literals").stream().anyMatch(item -> item.isObject() && item.has("bits"));
    }

    public static ClauseRequest ofArithmetic(JsonValue request, Options options) {
        if (request.optional("encoding")
                .filter(name -> !name.text().equals("auto"))
                .isPresent())
            throw request.error("the named encodings are for tables and automata; a sum or parity takes a strength");
        JsonValue literals = request.required("literals");
        List<LiteralColumn> columns =
                literals.items().stream().map(LiteralMap::column).toList();
        ClauseRequest answer = new ClauseRequest(request, LiteralMap.highest(columns), options);
        Optional<JsonValue> parity = request.optional("parity");
        if (parity.isPresent())
            answer.toolbox.parity((int) parity.get().wholeNumber(0, 1), LiteralMap.literals(literals));
        else answer.addSum(columns, request.required("sum"));
        return answer;
    }

    /** Takes whether a row that the literals cannot spell is an error. */
    public static ClauseRequest of(Model model, JsonValue request, boolean refusesStrays, Options options) {
        LiteralMap literals = LiteralMap.of(request.required("literals"), model);
        ClauseRequest answer = new ClauseRequest(request, literals.highest(), options);
        return request.locate(() -> {
            if (refusesStrays)
                StrayValues.refuse(model.constraints().get(0), "; asWritten, or as_written in Python, passes over it");
            answer.toolbox.add(model, literals::column);
            return answer;
        });
    }

    /** The clauses, set against what they should mean. */
    public DimacsCnf claim(Constraint constraint, LiteralMap literals) {
        return new Claim().about(constraint, literals);
    }

    public ClauseList clauses() {
        return clauses;
    }

    /** Null unless it was asked for. */
    public @Nullable TightenableBound bound() {
        return bound;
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

    /** Says what the clauses for one constraint should mean, over a variable for each of the caller's Booleans, for {@code check}. */
    private final class Claim {
        private final Model meaning = new Model();
        private final Map<Variable, LiteralColumn> columns = new LinkedHashMap<>();

        /** The caller's numbers may be large and far apart. */
        private final ClauseList renumbered = new ClauseList(0);

        private final Renaming renaming = new Renaming(renumbered);

        DimacsCnf about(Constraint constraint, LiteralMap literals) {
            Expression holds =
                    constraint.asExpression().replace(variable -> spell(variable, literals.column(variable)));
            meaning.add(new Constraint(
                    constraint.name(),
                    constraint.relation().kind(),
                    proviso.isNone() ? holds : proviso.apply(bit(proviso.literal()), holds)));
            int[] inputs = IntStream.rangeClosed(1, renumbered.top()).toArray();
            clauses.clauses().forEach(renaming::addClause);
            // The strength is promised beside the caller's own clauses for exactly one value.
            for (LiteralColumn column : columns.values()) {
                if (column.isOneHot())
                    new Toolbox(renumbered)
                            .sum(IntStream.of(column.literals())
                                    .map(renaming::image)
                                    .toArray())
                            .exactly(1);
            }
            return DimacsCnf.of(renumbered.clauses(), inputs)
                    .against(
                            meaning,
                            (variable, value) -> renaming.image(
                                    requireNonNull(columns.get(variable)).literal(value)));
        }

        private Expression spell(Variable variable, LiteralColumn column) {
            if (column.isOneHot()) return variable(variable.name(), variable.domain(), column);
            int[] bits = column.literals();
            if (bits.length == 1) return bit(bits[0]);
            return Expressions.sum(IntStream.range(0, bits.length)
                    .mapToObj(i -> bit(bits[i]).times(1L << i))
                    .toList());
        }

        private Expression bit(int literal) {
            Variable variable =
                    variable("b" + Math.abs(literal), Domain.range(0, 1), LiteralColumn.of(Math.abs(literal)));
            return literal > 0 ? variable : variable.not();
        }

        private Variable variable(String name, Domain domain, LiteralColumn column) {
            Variable variable = meaning.variable(name).orElseGet(() -> meaning.newVariable(name, domain));
            columns.put(variable, column);
            for (int literal : column.literals()) renaming.image(literal);
            return variable;
        }
    }
}

package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.Explanation;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Puts a session's questions about one model to the API. Each method takes the request, and gives the answer's fields. */
final class LoadedModel implements AutoCloseable {
    private final Model model;
    private final Options options;
    private final Configurator configurator;
    private @Nullable Solver solver;

    LoadedModel(Model model, Options options) {
        this.model = model;
        this.options = options;
        configurator = Bctsat.configurator(model, options);
    }

    Model model() {
        return model;
    }

    Json.Fields describe() {
        return json -> {
            json.writeObjectFieldStart("domains");
            for (Variable variable : model.variables()) Json.writeDomain(variable, variable.domain(), json);
            json.writeEndObject();
            json.writeNumberField("constraints", model.constraints().size());
            json.writeBooleanField("objective", model.objective().isPresent());
        };
    }

    Json.Fields compile() {
        boolean compiled = configurator.compile();
        return json -> json.writeBooleanField("compiled", compiled);
    }

    Json.Fields values(JsonValue request) {
        Choices choices = choices(request);
        Optional<PossibleValues> possible =
                configurator.possibleValues(choices.assumptions()).map(PossibleValues::new);
        if (possible.isPresent()) return possible.get()::write;
        Clash clash = new Clash(choices.asTyped(
                configurator.smallestClash(choices.assumptions()).orElseThrow()));
        return clash::writeAsConflict;
    }

    Json.Fields count(JsonValue request) {
        List<Variable> projection = projection(request);
        Assumption[] assumptions = choices(request).assumptions();
        if (request.optional("byValue").map(JsonValue::flag).orElse(false))
            return new ValueCountsReport(projection, configurator.countByValue(projection, assumptions))::write;
        BigInteger count = configurator.count(projection, assumptions);
        return json -> Json.writeCount(count, json);
    }

    Json.Fields solve(JsonValue request) {
        List<Variable> projection = projection(request);
        Assumption[] assumptions = choices(request).assumptions();
        long limit = howMany(request, "limit");
        if (solver == null) solver = Bctsat.solver(model, options);
        List<Solution> found = new ArrayList<>();
        solver.forEach(projection, limit, found::add, assumptions);
        return solutions(found, projection, Status.SATISFIABLE);
    }

    Json.Fields optimise(JsonValue request) {
        Assumption[] assumptions = choices(request).assumptions();
        List<Solution> best = new ArrayList<>();
        AtomicReference<OptionalLong> bound = new AtomicReference<>(OptionalLong.empty());
        boolean proved = untilTimeIsUp(
                best,
                improved -> configurator.optimise(improved, value -> bound.set(OptionalLong.of(value)), assumptions));
        List<Long> costs = best.isEmpty() ? List.of() : best.get(0).costs();
        Status status = proved && !costs.isEmpty() ? Status.OPTIMUM_FOUND : Status.SATISFIABLE;
        return json -> {
            Json.writeCosts(costs, requireNonNull(bound.get()), json);
            solutions(best, model.variables(), status).writeTo(json);
        };
    }

    Json.Fields sample(JsonValue request) {
        List<Variable> projection = projection(request);
        long size = howMany(request, "size");
        Assumption[] assumptions = choices(request).assumptions();
        Stream<Solution> samples = request.optional("seed")
                .map(seed -> seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
                .map(seed -> configurator.samples(projection, seed, assumptions))
                .orElseGet(() -> configurator.samples(projection, assumptions));
        return solutions(samples.limit(size).toList(), projection, Status.SATISFIABLE);
    }

    Json.Fields explain(JsonValue request) {
        Choices choices = choices(request);
        List<Explanation> smallest = new ArrayList<>();
        boolean minimal = untilTimeIsUp(
                smallest,
                smaller -> configurator.explain(smaller, choices.assumptions()).ifPresent(smaller));
        return json -> {
            for (Explanation explanation : smallest)
                new ExplanationReport(model, choices, explanation, minimal).write(json);
            json.writeStringField(
                    "status", (smallest.isEmpty() ? Status.SATISFIABLE : Status.UNSATISFIABLE).toString());
        };
    }

    Json.Fields deadRows(JsonValue request) {
        return DeadRowsReport.of(model, configurator, choices(request).assumptions())::write;
    }

    @Override
    public void close() {
        configurator.close();
        if (solver != null) solver.close();
    }

    /** Leaves the last result in the list. False if the work was interrupted, or reached a limit, after it had found one. */
    private static <T> boolean untilTimeIsUp(List<T> last, Consumer<Consumer<T>> work) {
        try {
            work.accept(result -> {
                last.clear();
                last.add(result);
            });
            return true;
        } catch (CancellationException | LimitException e) {
            if (last.isEmpty()) throw e;
            return false;
        }
    }

    private static Json.Fields solutions(List<Solution> found, List<Variable> shown, Status ifAny) {
        return json -> {
            json.writeArrayFieldStart("solutions");
            for (Solution solution : found) {
                json.writeStartObject();
                Json.writeValues(solution, shown, json);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeStringField("status", (found.isEmpty() ? Status.UNSATISFIABLE : ifAny).toString());
        };
    }

    private static long howMany(JsonValue request, String key) {
        return request.optional(key)
                .map(given -> given.wholeNumber(1, Long.MAX_VALUE))
                .orElse(1L);
    }

    private List<Variable> projection(JsonValue request) {
        return request.optional("project")
                .map(names -> ProjectFlag.variables(
                        "project", names.items().stream().map(JsonValue::text).toList(), model))
                .orElse(model.projection());
    }

    /** A list of texts as for the flag, or an object with a value or a list of values for each variable. */
    private Choices choices(JsonValue request) {
        List<String> typed = new ArrayList<>();
        List<Assumption> assumptions = new ArrayList<>();
        JsonValue given = request.optional("assume").orElse(null);
        if (given != null && given.isObject()) {
            given.fields().forEach((name, values) -> {
                List<String> texts = (values.isList() ? values.items() : List.of(values))
                        .stream()
                                .map(value -> value.isText() ? value.text() : Integer.toString(value.integer()))
                                .toList();
                assumptions.add(values.locate(() -> Assumptions.oneOf(name, texts, model)));
                typed.add(name + "=" + String.join(",", texts));
            });
        } else if (given != null) {
            for (JsonValue text : given.items()) {
                assumptions.add(text.locate(() -> Assumptions.read(text.text(), model)));
                typed.add(text.text());
            }
        }
        return new Choices(typed, assumptions.toArray(Assumption[]::new));
    }
}

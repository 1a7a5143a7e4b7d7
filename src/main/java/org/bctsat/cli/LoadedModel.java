package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.Explanation;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.internal.format.AssumptionParser;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Puts a session's questions about one model to the API. Each method takes the request, and gives the answer. */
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

    Json describe() {
        return Json.of("domains", Json.domains(model.variables(), Variable::domain))
                .put("constraints", model.constraints().size())
                .put("objective", model.objective().isPresent());
    }

    Json compile() {
        return Json.of("compiled", configurator.compile());
    }

    Json values(JsonValue request) {
        return choices(request).possibleValues(configurator).json();
    }

    Json count(JsonValue request) {
        List<Variable> projection = projection(request);
        Assumption[] assumptions = choices(request).assumptions();
        return request.optional("byValue").map(JsonValue::flag).orElse(false)
                ? new ValueCountsReport(projection, configurator.countByValue(projection, assumptions)).json()
                : Json.count(configurator.count(projection, assumptions));
    }

    Json solve(JsonValue request) {
        List<Variable> projection = projection(request);
        Assumption[] assumptions = choices(request).assumptions();
        long limit = howMany(request, "limit");
        if (solver == null) solver = Bctsat.solver(model, options);
        List<Solution> found = new ArrayList<>();
        solver.forEach(projection, limit, found::add, assumptions);
        return solutions(found, projection, Status.SATISFIABLE);
    }

    Json optimise(JsonValue request) {
        Assumption[] assumptions = choices(request).assumptions();
        List<Solution> best = new ArrayList<>();
        Json bound = new Json();
        LongConsumer bounded =
                value -> bound.put("bound", model.objectives().get(0).amount(value));
        boolean proved = untilTimeIsUp(best, improved -> configurator.optimise(improved, bounded, assumptions));
        if (best.isEmpty() || model.objective().isEmpty())
            return solutions(best, model.variables(), Status.SATISFIABLE);
        Status status = proved ? Status.OPTIMUM_FOUND : Status.SATISFIABLE;
        return Json.costs(best.get(0).amounts()).putAll(bound).putAll(solutions(best, model.variables(), status));
    }

    Json sample(JsonValue request) {
        List<Variable> projection = projection(request);
        long size = howMany(request, "size");
        Assumption[] assumptions = choices(request).assumptions();
        Stream<Solution> samples = request.optional("seed")
                .map(seed -> seed.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
                .map(seed -> configurator.samples(projection, seed, assumptions))
                .orElseGet(() -> configurator.samples(projection, assumptions));
        return solutions(samples.limit(size).toList(), projection, Status.SATISFIABLE);
    }

    Json explain(JsonValue request) {
        Choices choices = choices(request);
        List<Explanation> smallest = new ArrayList<>();
        boolean minimal = untilTimeIsUp(
                smallest,
                smaller -> configurator.explain(smaller, choices.assumptions()).ifPresent(smaller));

        if (smallest.isEmpty()) return Json.of("status", Status.SATISFIABLE);
        return new ExplanationReport(model, choices, smallest.get(0), minimal)
                .json()
                .put("status", Status.UNSATISFIABLE);
    }

    Json deadRows(JsonValue request) {
        return DeadRowsReport.of(model, configurator, choices(request).assumptions())
                .json();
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

    private static Json solutions(List<Solution> found, List<Variable> shown, Status ifAny) {
        List<Json> solutions = found.stream()
                .map(solution -> Json.values(shown, solution::value))
                .toList();
        return Json.of("solutions", solutions).put("status", found.isEmpty() ? Status.UNSATISFIABLE : ifAny);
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
                assumptions.add(values.locate(() -> AssumptionParser.oneOf(name, texts, model)));
                typed.add(name + "=" + String.join(",", texts));
            });
        } else if (given != null) {
            for (JsonValue text : given.items()) {
                assumptions.add(text.parse(written -> AssumptionParser.read(written, model)));
                typed.add(text.text());
            }
        }
        return new Choices(typed, assumptions.toArray(Assumption[]::new));
    }
}

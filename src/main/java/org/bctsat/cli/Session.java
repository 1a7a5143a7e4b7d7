package org.bctsat.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.StrengthChecker;
import org.bctsat.cli.Converters.StrengthChoice;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.Strength;
import org.bctsat.cnf.TightenableBound;
import org.bctsat.internal.command.ClauseRequest;
import org.bctsat.internal.command.RequestModels;
import org.bctsat.internal.format.json.JsonModel;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.runtime.TimeLimit;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/** Holds the loaded model, and hands each request to what answers it. docs/session.md has the protocol. */
final class Session implements AutoCloseable {
    /** What a request may say beside the keys that all take, and how it is answered. */
    private record Handler(Function<JsonValue, Json> answer, List<String> keys) {}

    /** The keys with which {@code encode} and {@code check} say which clauses they mean. */
    private static final List<String> CLAUSE_KEYS = List.of(
            "literals",
            "top",
            "onlyIf",
            "iff",
            "encoding",
            "strength",
            "auxiliaries",
            "definedAuxiliaries",
            "asWritten");

    private final Map<String, Handler> handlers = new LinkedHashMap<>();
    private final Supplier<Options> options;
    private final RequestModels models;
    private final @Nullable Duration timeout;
    private @Nullable LoadedModel loaded;

    /** The supplier gives new options each time, as the flags have them. The time-out is for each request. */
    Session(Supplier<Options> options, ReadingRules rules, @Nullable Duration timeout) {
        this.options = options;
        models = new RequestModels(rules);
        this.timeout = timeout;
        handlers.put("load", new Handler(this::load, List.of()));
        question("describe", (model, request) -> model.describe());
        question("compile", (model, request) -> model.compile());
        question("values", LoadedModel::values, "assume");
        question("count", LoadedModel::count, "assume", "project", "byValue");
        question("solve", LoadedModel::solve, "assume", "project", "limit");
        question("optimise", LoadedModel::optimise, "assume");
        question("sample", LoadedModel::sample, "assume", "project", "size", "seed");
        question("explain", LoadedModel::explain, "assume");
        question("dead-rows", LoadedModel::deadRows, "assume");
        handlers.put("encode", new Handler(request -> json(encode(request)), CLAUSE_KEYS));
        List<String> checkKeys = new ArrayList<>(CLAUSE_KEYS);
        checkKeys.add("levels");
        handlers.put("check", new Handler(this::check, checkKeys));
    }

    void load(Model model) {
        close();
        loaded = new LoadedModel(model, options.get());
    }

    Json answer(JsonValue request) {
        JsonValue op = request.required("op");
        Handler handler = handlers.get(op.text().equals("optimize") ? "optimise" : op.text());
        if (handler == null) throw op.expected("one of " + String.join(", ", handlers.keySet()));
        request.allowKeys(Stream.of(List.of("op", "id", "timeout", "model", "domains"), JsonModel.KINDS, handler.keys)
                .flatMap(List::stream)
                .toList());
        // The checker takes its time-out as a budget, and answers with what it has by then.
        return TimeLimit.call(op.text().equals("check") ? null : timeout(request), () -> handler.answer.apply(request));
    }

    @Override
    public void close() {
        if (loaded != null) loaded.close();
        loaded = null;
    }

    private @Nullable Duration timeout(JsonValue request) {
        JsonValue seconds = request.optional("timeout").orElse(null);
        return seconds == null
                ? timeout
                : seconds.locate(() -> Converters.seconds(seconds.number().toString()));
    }

    private void question(String op, BiFunction<LoadedModel, JsonValue, Json> answer, String... keys) {
        handlers.put(op, new Handler(request -> ask(request, answer), List.of(keys)));
    }

    private Json ask(JsonValue request, BiFunction<LoadedModel, JsonValue, Json> answer) {
        Optional<Model> own = models.of(request);
        if (own.isEmpty()) return answer.apply(loaded(request), request);
        try (LoadedModel temporary = new LoadedModel(own.get(), options.get())) {
            return answer.apply(temporary, request);
        }
    }

    private Json load(JsonValue request) {
        load(models.of(request).orElseThrow(() -> request.error("\"model\" is missing")));
        return loaded(request).describe();
    }

    private LoadedModel loaded(JsonValue request) {
        if (loaded == null) throw request.error("no model is loaded; send \"load\" first, or give a \"model\"");
        return loaded;
    }

    private Model model(JsonValue request) {
        return models.of(request).orElseGet(() -> loaded(request).model());
    }

    private ClauseRequest encode(JsonValue request) {
        if (ClauseRequest.isArithmetic(request)) {
            RequestModels.requireOneConstraint(request);
            return ClauseRequest.ofArithmetic(request, options(request));
        }
        boolean refusesStrays = RequestModels.hasOneConstraint(request) && !models.asWritten(request);
        return ClauseRequest.of(model(request), request, refusesStrays, options(request));
    }

    private Json check(JsonValue request) {
        boolean hasLiterals = request.has("literals");
        if (hasLiterals ? !RequestModels.hasOneConstraint(request) : request.has("onlyIf") || request.has("iff"))
            throw request.error("check takes literals, and a condition on them, only for one constraint");
        Options chosen = options(request);
        Optional.ofNullable(timeout(request)).ifPresent(chosen::timeout);
        Stream<Strength> levels = request.items("levels").stream().map(level -> level.parse(Converters::strength));
        StrengthChecker checker = new StrengthChecker(chosen, levels.toArray(Strength[]::new));
        Model model = model(request);
        if (!hasLiterals || !ClauseRequest.needsToolbox(request)) return StrengthReports.json(checker.check(model));
        LiteralMap literals = LiteralMap.of(request.required("literals"), model);
        ClauseRequest clauses = TimeLimit.call(timeout(request), () -> encode(request));
        return StrengthReports.json(
                checker.check(clauses.claim(model.constraints().get(0), literals)));
    }

    private Options options(JsonValue request) {
        Options chosen = options.get();
        Optional<Encoding> encoding = request.optional("encoding").map(name -> name.parse(Converters::encoding));
        encoding.ifPresent(chosen::encoding);
        request.optional("strength")
                .ifPresent(name -> name.parse(StrengthChoice::parse).applyTo(chosen));
        if (request.has("strength") && encoding.orElse(Encoding.AUTO) != Encoding.AUTO)
            throw request.error("only the encoding auto takes a strength");
        request.optional("auxiliaries")
                .ifPresent(most -> chosen.auxiliaries((int) most.wholeNumber(0, Integer.MAX_VALUE)));
        request.optional("definedAuxiliaries").map(JsonValue::flag).ifPresent(chosen::definedAuxiliaries);
        return chosen;
    }

    private static Json json(ClauseRequest encoded) {
        ClauseList clauses = encoded.clauses();
        TightenableBound bound = encoded.bound();
        Json json = Json.of("clauses", clauses.clauses()).put("top", clauses.top());
        if (bound == null) return json;
        List<List<Number>> steps = new ArrayList<>();
        for (TightenableBound.Step step : bound.steps()) steps.add(List.of(step.amount(), step.literal()));
        return json.put("bound", bound.bound()).put("steps", steps).put("additive", bound.additive());
    }
}

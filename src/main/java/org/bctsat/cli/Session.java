package org.bctsat.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.StrengthChecker;
import org.bctsat.StrengthReport;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.format.RequestModels;
import org.bctsat.internal.format.json.JsonModel;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.runtime.TimeLimit;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;

/** Holds the loaded model, and hands each request to what answers it. docs/session.md has the protocol. */
final class Session implements AutoCloseable {
    /** What a request may say beside the keys that all take, and how it is answered. */
    private record Handler(BiFunction<LoadedModel, JsonValue, Json.Fields> answer, List<String> keys) {
        Handler(BiFunction<LoadedModel, JsonValue, Json.Fields> answer, String... keys) {
            this(answer, List.of(keys));
        }
    }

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
        handlers.put("load", new Handler((model, request) -> model.describe()));
        handlers.put("describe", new Handler((model, request) -> model.describe()));
        handlers.put("compile", new Handler((model, request) -> model.compile()));
        handlers.put("values", new Handler(LoadedModel::values, "assume"));
        handlers.put("count", new Handler(LoadedModel::count, "assume", "project", "byValue"));
        handlers.put("solve", new Handler(LoadedModel::solve, "assume", "project", "limit"));
        handlers.put("optimise", new Handler(LoadedModel::optimise, "assume"));
        handlers.put("sample", new Handler(LoadedModel::sample, "assume", "project", "size", "seed"));
        handlers.put("explain", new Handler(LoadedModel::explain, "assume"));
        handlers.put("dead-rows", new Handler(LoadedModel::deadRows, "assume"));
        handlers.put("encode", new Handler(this::encode, "literals", "top", "encoding", "strength"));
        handlers.put("check", new Handler(this::check, "literals", "levels", "encoding", "strength"));
    }

    void load(Model model) {
        close();
        loaded = new LoadedModel(model, options.get());
    }

    Json.Fields answer(JsonValue request) {
        JsonValue op = request.required("op");
        Handler handler = handlers.get(op.text().equals("optimize") ? "optimise" : op.text());
        if (handler == null) throw op.expected("one of " + String.join(", ", handlers.keySet()));
        request.allowKeys(
                Stream.of(List.of("op", "id", "timeout", "model", "domains"), JsonModel.RELATIONS, handler.keys)
                        .flatMap(List::stream)
                        .toList());
        // The checker takes its time-out as a budget, and answers with what it has by then.
        return TimeLimit.call(op.text().equals("check") ? null : timeout(request), () -> {
            Optional<Model> own = models.of(request);
            if (op.text().equals("load")) {
                load(own.orElseThrow(() -> request.error("\"model\" is missing")));
            } else if (own.isPresent()) {
                try (LoadedModel temporary = new LoadedModel(own.get(), options.get())) {
                    return handler.answer.apply(temporary, request);
                }
            }
            if (loaded == null) throw request.error("no model is loaded; send \"load\" first, or give a \"model\"");
            return handler.answer.apply(loaded, request);
        });
    }

    @Override
    public void close() {
        if (loaded != null) loaded.close();
        loaded = null;
    }

    private @Nullable Duration timeout(JsonValue request) {
        return request.optional("timeout")
                .map(seconds -> convert(seconds, seconds.number().toString(), new Converters.ToSeconds()))
                .orElse(timeout);
    }

    private Json.Fields encode(LoadedModel subject, JsonValue request) {
        LiteralMap literals = LiteralMap.of(request.required("literals"), subject.model());
        long top = request.optional("top")
                .map(given -> given.wholeNumber(0, Integer.MAX_VALUE))
                .orElse(0L);
        ClauseList clauses = new ClauseList(Math.max((int) top, literals.highest()));
        Bctsat.addClauses(subject.model(), literals::literal, clauses, options(request));
        return clauses::write;
    }

    private Json.Fields check(LoadedModel subject, JsonValue request) {
        if (request.optional("literals").isPresent() && !RequestModels.hasOneConstraint(request))
            throw request.error("check takes literals only in place of the domains of one constraint");
        Options chosen = options(request);
        Optional.ofNullable(timeout(request)).ifPresent(chosen::timeout);
        Strength[] levels = request.optional("levels").map(JsonValue::items).orElse(List.of()).stream()
                .map(level -> convert(level, level.text(), new Converters.ToStrength()))
                .toArray(Strength[]::new);
        StrengthReport report = new StrengthChecker(chosen, levels).check(subject.model());
        return json -> StrengthJson.write(report, json);
    }

    private Options options(JsonValue request) {
        Options chosen = options.get();
        Optional<Encoding> encoding = request.optional("encoding").map(name -> {
            List<Encoding> named =
                    convert(name, name.text(), new Converters.ToEncodings()).chosen();
            if (named.size() > 1) throw name.expected("one encoding");
            return named.get(0);
        });
        encoding.ifPresent(chosen::encoding);
        Optional<CompileFlags.StrengthChoice> strength = request.optional("strength")
                .map(name -> convert(name, name.text(), new CompileFlags.ToStrengthChoice()));
        if (strength.isPresent()
                && encoding.filter(named -> named != Encoding.AUTO).isPresent())
            throw request.error("only the encoding auto takes a strength");
        strength.ifPresent(choice -> choice.applyTo(chosen));
        return chosen;
    }

    /** As the flag of the same name would. */
    private static <T> T convert(JsonValue place, String text, ITypeConverter<T> converter) {
        try {
            return converter.convert(text);
        } catch (Exception e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }
}

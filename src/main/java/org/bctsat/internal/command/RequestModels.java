package org.bctsat.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.format.ModelFiles;
import org.bctsat.internal.format.SumParser;
import org.bctsat.internal.format.json.JsonModel;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;

/** Reads the model that a session's request brings: as files, as the text of one, written out, or as one constraint. */
public record RequestModels(ReadingRules rules) {
    /** Empty if the request is about the loaded model. */
    public Optional<Model> of(JsonValue request) {
        if (!hasOneConstraint(request)) return request.optional("model").map(this::read);
        requireOneConstraint(request);
        return Optional.of(JsonModel.readAlone(request, rules.limits()));
    }

    /** Whether a constraint stands in the request itself, in place of a model. */
    public static boolean hasOneConstraint(JsonValue request) {
        return request.has("domains") || JsonModel.KINDS.stream().anyMatch(request::has);
    }

    /** Refuses a request that has more than that. */
    public static void requireOneConstraint(JsonValue request) {
        if (request.has("model")) throw request.error("give a model or one constraint, not both");
        if (request.has("domains") && request.has("literals"))
            throw request.error("give domains or literals, not both");
        JsonModel.kind(request);
    }

    /** Whether cells are taken literally: by the key of a request or a model, or else by the flag. */
    public boolean asWritten(JsonValue holder) {
        return holder.optional("asWritten").map(JsonValue::flag).orElse(rules.asWritten());
    }

    private Model read(JsonValue model) {
        Model read = readConstraints(model);
        if (model.has("minimise") && model.has("maximise")) throw model.error("give minimise or maximise, not both");
        model.optional("minimise").ifPresent(sum -> read.optimise(objective(sum, false, read)));
        model.optional("maximise").ifPresent(sum -> read.optimise(objective(sum, true, read)));
        return read;
    }

    private static Objective objective(JsonValue sum, boolean maximises, Model model) {
        return sum.isText()
                ? new SumParser(model).parse(sum.text(), maximises)
                : new Objective(JsonModel.weightedSum(sum, model), maximises);
    }

    private Model readConstraints(JsonValue model) {
        ReadingRules own = new ReadingRules(rules.limits(), rules.charset(), asWritten(model), rules.warnings());
        if (model.has("text")) {
            model.allowKeys(List.of("text", "name", "minimise", "maximise", "asWritten"));
            byte[] text = model.required("text").text().getBytes(UTF_8);
            String name = model.optional("name").map(JsonValue::text).orElse("text");
            return ModelFiles.read(List.of(Source.of(name, new ByteArrayInputStream(text))), List.of(), own);
        }
        if (!model.has("files") && !model.has("forbid")) {
            model.allowKeys(List.of("variables", "constraints", "minimise", "maximise", "asWritten"));
            return JsonModel.read(model, rules.limits());
        }
        model.allowKeys(List.of("files", "forbid", "minimise", "maximise", "asWritten"));
        List<Source> files = sources(model, "files");
        List<Source> forbidden = sources(model, "forbid");
        if (files.isEmpty() && forbidden.isEmpty()) throw model.error("no file is named");
        return ModelFiles.read(files, forbidden, own);
    }

    private static List<Source> sources(JsonValue model, String key) {
        return model.items(key).stream()
                .map(name -> Source.of(name.<Path>parse(Path::of)))
                .toList();
    }
}

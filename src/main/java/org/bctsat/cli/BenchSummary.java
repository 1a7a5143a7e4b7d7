package org.bctsat.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.bench.CostScores;
import org.bctsat.internal.bench.CostTrace;
import org.bctsat.internal.bench.Estimate;
import org.bctsat.internal.bench.Instance;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.Run;
import org.bctsat.internal.bench.Score;
import org.bctsat.internal.bench.Text;
import org.bctsat.internal.bench.report.Grid;
import org.bctsat.internal.bench.report.ReportTables;

/** The results of a benchmark, as a table or as JSON. */
record BenchSummary(Results results) {
    /** What is wrong comes last, where it stays on the screen. */
    String text() {
        List<String> lines = new ArrayList<>();
        lines.add("Each run had " + Text.seconds(results.limit()) + " s."
                + (results.configurations().size() > 1 ? " Gains are over " + baseline() + "." : ""));
        lines.addAll(results.remarks());
        results.errors().forEach(run -> lines.add("FAILED: " + run));
        results.disagreements().forEach(disagreement -> lines.add("DISAGREEMENT: " + disagreement));
        if (results.disagreements().isEmpty()) lines.add("No answers disagree.");
        ReportTables tables = new ReportTables(results);
        StringBuilder text = new StringBuilder(aligned(tables.scores(results.groups())) + aligned(tables.points()));
        lines.forEach(line -> text.append(Console.printable(line)).append('\n'));
        return text.toString();
    }

    String json() {
        return Json.line(json -> {
            json.writeNumberField("limit", results.limit().toMillis() / 1e3);
            json.writeStringField("baseline", baseline());
            Json.writeStrings("disagreements", results.disagreements(), json);
            Json.writeStrings("errors", results.errors(), json);
            Json.writeStrings("remarks", results.remarks(), json);
            json.writeFieldName("overall");
            write(results.overall(), json);
            json.writeObjectFieldStart("families");
            for (Results.Group family : results.families()) {
                json.writeFieldName(family.name());
                write(family, json);
            }
            json.writeEndObject();
            writeCosts(json);
        });
    }

    private String baseline() {
        return results.configurations().get(0).name();
    }

    private static String aligned(Grid grid) {
        if (grid.isEmpty()) return "";
        TextTable table = new TextTable();
        for (List<Grid.Cell> row : grid.rows()) {
            for (Grid.Cell cell : row) {
                if (cell.isNumber()) table.number(cell.text());
                else table.text(cell.text());
            }
            table.endRow();
        }
        return table + "\n";
    }

    private void writeCosts(JsonGenerator json) throws IOException {
        CostScores costs = new CostScores(results);
        if (costs.instances().isEmpty()) return;
        json.writeObjectFieldStart("costs");
        json.writeObjectFieldStart("configurations");
        for (CostScores.Line line : costs.lines()) {
            json.writeObjectFieldStart(line.configuration().name());
            json.writeNumberField("points", line.points());
            json.writeNumberField("proved", line.proved());
            json.writeNumberField("best", line.best());
            json.writeNumberField("found", line.found());
            json.writeNumberField("runs", line.runs());
            json.writeNumberField("gap", line.gap());
            json.writeNumberField("pointsOnAllFiles", line.pointsOnAllFiles());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeObjectFieldStart("files");
        for (Instance file : costs.instances()) {
            json.writeObjectFieldStart(file.file());
            json.writeBooleanField("maximises", costs.maximises(file));
            json.writeNumberField("best", costs.bestKnown(file));
            json.writeArrayFieldStart("runs");
            for (Run run : results.runs(file)) write(run, costs.points(run), json);
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void write(Run run, double points, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("configuration", run.configuration().name());
        json.writeStringField("outcome", run.outcome().toString());
        json.writeNumberField("points", points);
        json.writeArrayFieldStart("improvements");
        for (CostTrace.Improvement improvement : run.improvements()) {
            json.writeStartObject();
            json.writeNumberField("cost", improvement.cost());
            json.writeNumberField("seconds", improvement.time().toMillis() / 1e3);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void write(Results.Group group, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("files", group.files());
        json.writeObjectFieldStart("configurations");
        for (Score score : group.scores()) {
            json.writeObjectFieldStart(score.configuration().name());
            json.writeNumberField("solved", score.solved());
            json.writeNumberField("runs", score.runs());
            json.writeNumberField("par2", score.par2());
            if (score.gain().isPresent()) write(score.gain().get(), json);
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void write(Score.Gain gain, JsonGenerator json) throws IOException {
        write("speedUp", gain.speedUp(), json);
        json.writeStringField("speedUpIs", gain.bound().toString());
        if (gain.secondsSaved().isPresent())
            write("secondsSaved", gain.secondsSaved().get(), json);
        if (gain.fewerLiterals().isPresent())
            json.writeNumberField("fewerLiterals", gain.fewerLiterals().get());
    }

    private static void write(String key, Estimate estimate, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(key);
        json.writeNumberField("value", estimate.value());
        if (estimate.interval().isPresent()) {
            json.writeNumberField("low", estimate.interval().get().low());
            json.writeNumberField("high", estimate.interval().get().high());
        }
        json.writeEndObject();
    }
}

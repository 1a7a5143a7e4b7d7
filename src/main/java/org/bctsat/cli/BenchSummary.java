package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.bench.CostScores;
import org.bctsat.internal.bench.Estimate;
import org.bctsat.internal.bench.Instance;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.Run;
import org.bctsat.internal.bench.Score;
import org.bctsat.internal.bench.report.ReportTables;
import org.bctsat.internal.support.io.Text;

/** The results of a benchmark, as a table or as JSON. */
record BenchSummary(Results results) implements Report {
    /** What is wrong comes last, where it stays on the screen. */
    @Override
    public String text() {
        List<String> lines = new ArrayList<>();
        lines.add("Each run had " + Text.seconds(results.limit()) + " s."
                + (results.configurations().size() > 1 ? " Gains are over " + baseline() + "." : ""));
        lines.addAll(results.remarks());
        results.errors().forEach(run -> lines.add("FAILED: " + run));
        results.disagreements().forEach(disagreement -> lines.add("DISAGREEMENT: " + disagreement));
        if (results.disagreements().isEmpty()) lines.add("No answers disagree.");
        ReportTables tables = new ReportTables(results);
        StringBuilder text = new StringBuilder(aligned(tables.scores(results.groups())) + aligned(tables.points()));
        lines.forEach(line -> text.append(Text.printable(line)).append('\n'));
        return text.toString();
    }

    @Override
    public Json json() {
        CostScores costs = new CostScores(results);
        Json json = Json.of("limit", results.limit().toMillis() / 1e3)
                .put("baseline", baseline())
                .put("disagreements", results.disagreements())
                .put("errors", results.errors())
                .put("remarks", results.remarks())
                .put("overall", group(results.overall()))
                .put("families", Json.of(results.families(), Results.Group::name, BenchSummary::group));
        return costs.instances().isEmpty() ? json : json.put("costs", costs(costs));
    }

    private String baseline() {
        return results.configurations().get(0).name();
    }

    private static String aligned(ReportTables.Grid grid) {
        TextTable table = new TextTable();
        for (List<ReportTables.Cell> row : grid.rows())
            table.row(row.stream()
                    .map(cell -> cell.isNumber() ? cell : cell.text())
                    .toList());
        return grid.isEmpty() ? "" : table + "\n";
    }

    private Json costs(CostScores costs) {
        Json files = Json.of(
                costs.instances(),
                Instance::file,
                file -> Json.of("maximises", costs.maximises(file))
                        .put("best", costs.bestKnown(file))
                        .put(
                                "runs",
                                results.runs(file).stream()
                                        .map(run -> run(run, costs))
                                        .toList()));
        return Json.of(
                        "configurations",
                        Json.of(costs.lines(), line -> line.configuration().name(), BenchSummary::line))
                .put("files", files);
    }

    private static Json line(CostScores.Line line) {
        return Json.of("points", line.points())
                .put("proved", line.proved())
                .put("best", line.best())
                .put("found", line.found())
                .put("runs", line.runs())
                .put("gap", line.gap())
                .put("pointsOnAllFiles", line.pointsOnAllFiles());
    }

    private static Json run(Run run, CostScores costs) {
        List<Json> improvements = run.trace().improvements().stream()
                .map(step ->
                        Json.of("cost", step.cost()).put("seconds", step.time().toMillis() / 1e3))
                .toList();
        return Json.of("configuration", run.configuration().name())
                .put("outcome", run.outcome())
                .put("points", costs.points(run))
                .put("improvements", improvements);
    }

    private static Json group(Results.Group group) {
        Json scores = Json.of(group.scores(), score -> score.configuration().name(), BenchSummary::score);
        return Json.of("files", group.files()).put("configurations", scores);
    }

    private static Json score(Score score) {
        Json json = Json.of("solved", score.solved()).put("runs", score.runs()).put("par2", score.par2());
        score.gain()
                .ifPresent(gain -> json.put("speedUp", estimate(gain.speedUp()))
                        .put("speedUpIs", gain.bound())
                        .put("secondsSaved", gain.secondsSaved().map(BenchSummary::estimate))
                        .put("fewerLiterals", gain.fewerLiterals()));
        return json;
    }

    private static Json estimate(Estimate estimate) {
        Json json = Json.of("value", estimate.value());
        estimate.interval()
                .ifPresent(interval -> json.put("low", interval.low()).put("high", interval.high()));
        return json;
    }
}

package org.bctsat.internal.bench.report;

import static java.util.stream.Collectors.joining;
import static org.bctsat.internal.bench.report.ReportTables.Cell.name;
import static org.bctsat.internal.bench.report.ReportTables.Cell.number;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.bench.Configuration;
import org.bctsat.internal.bench.CostScores;
import org.bctsat.internal.bench.Estimate;
import org.bctsat.internal.bench.Instance;
import org.bctsat.internal.bench.Outcome;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.Run;
import org.bctsat.internal.bench.Score;
import org.bctsat.internal.support.io.Text;

/** The tables of a report. */
public record ReportTables(Results results) {
    /** A column of the scores. Its cell is empty where it has no value. */
    private record Column(String heading, Function<Score, Optional<Cell>> cell) {
        static Column ofGain(String heading, Function<Score.Gain, Optional<Cell>> cell) {
            return new Column(heading, score -> score.gain().flatMap(cell));
        }
    }

    /**
     * Only the page shows a style or a tooltip.
     *
     * @param style a class of the page's style sheet
     */
    public record Cell(String text, boolean isNumber, String style, String tooltip) {
        static Cell name(String text) {
            return new Cell(text, false, "", "");
        }

        static Cell number(String text) {
            return new Cell(text, true, "", "");
        }

        Cell styled(String other) {
            return new Cell(text, isNumber, other, tooltip);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static final List<Column> COLUMNS = List.of(
            new Column("solved", score -> Optional.of(number(score.solved() + "/" + score.runs()))),
            new Column("PAR-2, s", score -> Optional.of(number(Text.rounded(score.par2())))),
            Column.ofGain("speed-up", gain -> Optional.of(difference(gain.speedUpText(), gain.speedUp(), 1))),
            Column.ofGain("95% interval", gain -> interval(gain.speedUp())),
            Column.ofGain(
                    "saved, s",
                    gain -> gain.secondsSaved().map(saved -> difference(Text.rounded(saved.value()), saved, 0))),
            Column.ofGain("95% interval", gain -> gain.secondsSaved().flatMap(ReportTables::interval)),
            Column.ofGain(
                    "fewer literals", gain -> gain.fewerLiterals().map(ratio -> number(Text.rounded(ratio) + "×"))));

    /** Leaves out the columns that would be empty. */
    public Grid scores(List<Results.Group> groups) {
        List<Score> all =
                groups.stream().flatMap(group -> group.scores().stream()).toList();
        List<Column> columns = COLUMNS.stream()
                .filter(column -> all.stream().map(column.cell()).anyMatch(Optional::isPresent))
                .toList();
        Grid grid = new Grid(
                List.of("files", "configuration"),
                columns.stream().map(Column::heading).toList());
        for (Results.Group group : groups) {
            for (Score score : group.scores()) {
                String label = score.gain().isEmpty() ? group.name() + " (" + group.files() + ")" : "";
                grid.add(
                        List.of(name(label), name(score.configuration().name())),
                        columns.stream()
                                .map(column -> column.cell().apply(score).orElse(number(""))));
            }
        }
        return grid;
    }

    /** The scores on the files that have a cost. */
    public Grid points() {
        CostScores costs = new CostScores(results);
        Grid grid = new Grid(
                List.of("files", "configuration"),
                List.of("points", "proved", "best cost", "any solution", "gap", "points, all files"));
        for (CostScores.Line line : costs.lines()) {
            String label = grid.isEmpty() ? "with a cost (" + costs.instances().size() + ")" : "";
            Stream<String> numbers = Stream.of(
                    Text.rounded(line.points()),
                    line.proved() + "/" + line.runs(),
                    line.best() + "/" + line.runs(),
                    line.found() + "/" + line.runs(),
                    Text.rounded(100 * line.gap()) + "%",
                    Text.rounded(line.pointsOnAllFiles()));
            grid.add(List.of(name(label), name(line.configuration().name())), numbers.map(Cell::number));
        }
        return grid;
    }

    Grid costs() {
        CostScores costs = new CostScores(results);
        Grid grid = new Grid(List.of("file", "goal"), results.names());
        for (Instance file : costs.instances())
            grid.add(
                    List.of(
                            name(file.file()),
                            name(costs.maximises(file) ? "max" : "min").styled("faint")),
                    results.configurations().stream().map(own -> cost(results.runs(file, own), costs.bestKnown(file))));
        return grid;
    }

    Grid times() {
        Grid grid = new Grid(List.of("file", "answer"), results.names());
        for (Instance file : results.instances())
            grid.add(
                    List.of(name(file.file()), answer(file)),
                    results.configurations().stream().map(own -> time(file, own)));
        return grid;
    }

    /** A row for each size that is known. */
    Grid sizes() {
        Grid grid = new Grid(List.of("file", "configuration"), List.of("variables", "clauses", "literals"));
        for (Instance file : results.instances()) {
            Map<String, CnfSize> sizes = new LinkedHashMap<>();
            for (Configuration own : results.configurations())
                results.size(file, own).ifPresent(size -> sizes.put(own.name(), size));
            long fewest =
                    sizes.values().stream().mapToLong(CnfSize::literals).min().orElse(0);
            sizes.forEach((configuration, size) -> grid.add(
                    List.of(name(file.file()), name(configuration)),
                    Stream.of(size.variables(), size.clauses(), size.literals())
                            .map(count ->
                                    number(Text.grouped(count)).styled(size.literals() == fewest ? "best" : ""))));
        }
        return grid;
    }

    Grid configurations() {
        Grid grid = new Grid(List.of("configuration", "runs", "build"), List.of());
        for (Configuration own : results.configurations()) {
            String builds = String.join(", ", results.builds(own));
            grid.add(List.of(name(own.name()), name(own.description()).styled("command"), name(builds)), Stream.of());
        }
        return grid;
    }

    private Cell cost(List<Run> runs, BigDecimal best) {
        Set<String> texts = new LinkedHashSet<>();
        for (Run run : runs)
            texts.add(run.cost()
                    .map(cost -> (results.isSolved(run) ? "✓ " : "")
                            + String.format(Locale.ROOT, "%,." + cost.scale() + "f", cost))
                    .orElse("none"));
        boolean isBest = runs.stream().allMatch(run -> run.cost().equals(Optional.of(best)));
        return number(String.join(" / ", texts)).styled(isBest ? "best" : "");
    }

    private Cell answer(Instance file) {
        List<Outcome> answers = results.runs(file).stream()
                .map(Run::outcome)
                .filter(Outcome::isAnswer)
                .distinct()
                .toList();
        if (answers.size() > 1) return name("disputed").styled("worse");
        return name(answers.isEmpty() ? "none" : answers.get(0).toString()).styled("faint");
    }

    private Cell time(Instance file, Configuration configuration) {
        List<Run> runs = results.runs(file, configuration);
        String tooltip = runs.stream().map(Run::toString).collect(joining("\n"));
        long solved = runs.stream().filter(results::isSolved).count();
        if (solved == 0) {
            String why = runs.stream()
                    .map(run -> run.outcome().isAnswer()
                            ? "disputed"
                            : run.outcome().toString())
                    .distinct()
                    .collect(joining(", "));
            return new Cell(why, true, why.equals(Outcome.TIMEOUT.toString()) ? "faint" : "worse", tooltip);
        }
        double seconds = results.meanSeconds(file, configuration);
        boolean fastest =
                results.configurations().stream().allMatch(other -> results.meanSeconds(file, other) >= seconds);
        String share = solved == runs.size() ? "" : "(" + solved + "/" + runs.size() + ") ≥ ";
        return new Cell(share + Text.rounded(seconds), true, fastest ? "best" : "", tooltip);
    }

    /** It is coloured only if its interval leaves out the value that means no difference. */
    private static Cell difference(String text, Estimate estimate, double none) {
        return number(text)
                .styled(estimate.interval()
                        .map(interval -> interval.low() > none ? "better" : interval.high() < none ? "worse" : "")
                        .orElse(""));
    }

    private static Optional<Cell> interval(Estimate estimate) {
        return estimate.interval().map(interval -> number(interval.toString()).styled("faint"));
    }

    /** A table for the terminal or the page. The first row has the headings. */
    public record Grid(List<List<Cell>> rows) {
        /** The columns of names come before those of numbers. */
        Grid(List<String> names, List<String> numbers) {
            this(new ArrayList<>());
            add(names.stream().map(Cell::name).toList(), numbers.stream().map(Cell::number));
        }

        void add(List<Cell> names, Stream<Cell> numbers) {
            rows.add(Stream.concat(names.stream(), numbers).toList());
        }

        /** Whether it has only its headings. */
        public boolean isEmpty() {
            return rows.size() == 1;
        }
    }
}

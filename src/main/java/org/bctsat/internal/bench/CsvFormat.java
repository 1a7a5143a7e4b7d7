package org.bctsat.internal.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.support.io.Text;
import org.jspecify.annotations.Nullable;

/** Format 1 of the results, as docs/bench.md gives it: one line for each run. Users keep these files. */
final class CsvFormat {
    /** The hash comes last, where its fixed length shows whether a line is whole. */
    private enum Column {
        FORMAT,
        FILE,
        FAMILY,
        CONFIGURATION,
        SEED,
        REPEAT,
        OUTCOME,
        SECONDS,
        LIMIT,
        CHECKED,
        VARIABLES,
        CLAUSES,
        LITERALS,
        NOTE,
        KIND,
        DEFINITION,
        BUILD,
        SHA256
    }

    private static final List<Column> COLUMNS = List.of(Column.values());
    static final String HEADER = COLUMNS.stream().map(Text::lowerCase).collect(joining(","));

    private static final String VERSION = "1";
    /** A spreadsheet takes these for the start of a formula, unless an apostrophe comes first. */
    private static final Pattern NEEDS_APOSTROPHE = Pattern.compile("'* *[=+\\-@]");

    /** The trace of costs ends the note. */
    private static final Pattern TRACE = Pattern.compile("(?:^|; )((?:min|max)imising: -?[\\d.]+@[-\\d@. ]+)$");

    private final Map<Column, String> cells = new EnumMap<>(Column.class);

    private CsvFormat(List<String> line) {
        for (int i = 0; i < COLUMNS.size(); i++) cells.put(COLUMNS.get(i), unescape(line.get(i)));
    }

    static String write(Run run) {
        return CSVFormat.RFC4180.format(
                COLUMNS.stream().map(column -> escape(cell(run, column))).toArray());
    }

    /** Throws {@link IllegalArgumentException}, naming the column at fault. */
    static Run read(String line) {
        List<String> cells = split(line);
        if (!cells.get(0).equals(VERSION)) {
            throw new IllegalArgumentException(
                    "the format is '" + cells.get(0) + "', and this bctsat reads only format " + VERSION);
        }
        if (cells.size() != COLUMNS.size())
            throw new IllegalArgumentException("there are " + cells.size() + " cells instead of " + COLUMNS.size());
        return new CsvFormat(cells).run();
    }

    static boolean isHeader(String line) {
        return line.replace("\"", "").equals(HEADER);
    }

    private static String cell(Run run, Column column) {
        CnfSize size = run.size();
        int seed = run.trial().seed();
        return switch (column) {
            case FORMAT -> VERSION;
            case FILE -> run.instance().file();
            case FAMILY -> run.instance().family();
            case CONFIGURATION -> run.configuration().name();
            case SEED -> seed == Trial.NO_SEED ? "" : Integer.toString(seed);
            case REPEAT -> Integer.toString(run.trial().repeat());
            case OUTCOME -> Text.lowerCase(run.outcome());
            case SECONDS -> Text.seconds(run.ending().time());
            case LIMIT -> Text.seconds(run.limit());
            case CHECKED -> run.ending().checked() ? "yes" : "no";
            case VARIABLES -> size == null ? "" : Long.toString(size.variables());
            case CLAUSES -> size == null ? "" : Long.toString(size.clauses());
            case LITERALS -> size == null ? "" : Long.toString(size.literals());
            case NOTE ->
                run.costs().isEmpty()
                        ? run.ending().note()
                        : run.ending().note() + (run.ending().note().isEmpty() ? "" : "; ") + run.costs();
            case KIND -> Text.lowerCase(run.configuration().kind());
            case DEFINITION -> run.configuration().definition();
            case BUILD -> run.build();
            case SHA256 -> run.instance().sha256();
        };
    }

    private Run run() {
        Instance instance = new Instance(
                matching(Column.FILE, ".+", "a name"),
                matching(Column.FAMILY, ".+", "a name"),
                matching(Column.SHA256, "[0-9a-f]{64}", "64 hexadecimal digits"));
        int seed = text(Column.SEED).isEmpty() ? Trial.NO_SEED : positive(Column.SEED);
        Matcher trace = TRACE.matcher(text(Column.NOTE));
        boolean traced = trace.find();
        Run.Ending ending = new Run.Ending(
                oneOf(Column.OUTCOME, Outcome.values()),
                duration(Column.SECONDS),
                matching(Column.CHECKED, "yes|no", "yes or no").equals("yes"),
                traced ? text(Column.NOTE).substring(0, trace.start()) : text(Column.NOTE),
                traced ? CostTrace.parse(trace.group(1)) : CostTrace.NONE);
        Configuration configuration = Configuration.of(
                text(Column.CONFIGURATION), oneOf(Column.KIND, Configuration.Kind.values()), text(Column.DEFINITION));
        Duration limit = duration(Column.LIMIT);
        if (limit.isZero()) throw fault(Column.LIMIT, "positive");
        Trial trial = new Trial(instance, seed, positive(Column.REPEAT));
        return new Run(trial, configuration, text(Column.BUILD), limit, ending, size());
    }

    private @Nullable CnfSize size() {
        if ((text(Column.VARIABLES) + text(Column.CLAUSES) + text(Column.LITERALS)).isEmpty()) return null;
        return new CnfSize(count(Column.VARIABLES), count(Column.CLAUSES), count(Column.LITERALS));
    }

    private String text(Column column) {
        return cells.getOrDefault(column, "");
    }

    private String matching(Column column, String pattern, String expected) {
        if (!text(column).matches("(?s)" + pattern)) throw fault(column, expected);
        return text(column);
    }

    private int positive(Column column) {
        return Integer.parseInt(matching(column, "[1-9]\\d{0,8}", "a positive whole number"));
    }

    private long count(Column column) {
        return Long.parseLong(matching(column, "\\d{1,18}", "a whole number"));
    }

    private Duration duration(Column column) {
        BigDecimal seconds = new BigDecimal(matching(column, "\\d{1,15}(\\.\\d+)?", "a number of seconds"));
        return Duration.ofMillis(seconds.movePointRight(3).longValue());
    }

    private <T extends Enum<T>> T oneOf(Column column, T[] choices) {
        return Stream.of(choices)
                .filter(choice -> Text.lowerCase(choice).equals(text(column)))
                .findFirst()
                .orElseThrow(() ->
                        fault(column, Stream.of(choices).map(Text::lowerCase).collect(joining(", ", "one of ", ""))));
    }

    private IllegalArgumentException fault(Column column, String expected) {
        return new IllegalArgumentException(
                "'" + text(column) + "' in the column " + Text.lowerCase(column) + " is not " + expected);
    }

    private static List<String> split(String line) {
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
            return parser.getRecords().get(0).toList();
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("the quotes do not pair up", e);
        }
    }

    private static String escape(String text) {
        return NEEDS_APOSTROPHE.matcher(text).lookingAt() ? "'" + text : text;
    }

    private static String unescape(String cell) {
        return cell.startsWith("'") && NEEDS_APOSTROPHE.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}

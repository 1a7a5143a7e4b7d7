import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Prints a tiling puzzle in XCSP3, with one automaton for each tile. Each cell holds the number of its tile. The board
 * is read row by row, with an extra cell after each row, so that no tile can wrap round the edge.
 */
public final class Pentominoes {
    private static final String USAGE = """
            java tools/Pentominoes.java ROWS COLUMNS              the twelve pentominoes, on a board of 60 cells
            java tools/Pentominoes.java ROWS COLUMNS TILES SEED   the board, cut at random into connected tiles
              --expression   give each tile as a regular expression, in the syntax of MiniZinc
              --one-domain   give all cells one domain, and place the row ends by unary constraints""";

    private static final String EXPRESSION = "--expression";
    private static final String ONE_DOMAIN = "--one-domain";

    /** F, I, L, N, P, T, U, V, W, X, Y and Z. */
    private static final List<String> TWELVE = List.of(
            ".##/##./.#.",
            "#####",
            "####/#...",
            "###./..##",
            "###/##.",
            "###/.#./.#.",
            "###/#.#",
            "###/#../#..",
            "##./.##/..#",
            ".#./###/.#.",
            "####/.#..",
            "##./.#./.##");

    private static final Pattern RUN = Pattern.compile("#+|\\.+");

    private record Cell(int row, int column) {}

    private final int rows;
    private final int columns;
    private final boolean asExpressions;
    private final boolean oneDomain;

    private Pentominoes(int rows, int columns, List<String> options) {
        this.rows = rows;
        this.columns = columns;
        asExpressions = options.contains(EXPRESSION);
        oneDomain = options.contains(ONE_DOMAIN);
    }

    public static void main(String[] args) {
        List<String> words = new ArrayList<>(List.of(args));
        words.removeAll(List.of(EXPRESSION, ONE_DOMAIN));
        if (!String.join(" ", words).matches("[1-9]\\d{0,3} [1-9]\\d{0,3}( [1-9]\\d{0,3} [1-9]\\d{0,8})?")) fail(USAGE);
        int[] numbers = words.stream().mapToInt(Integer::parseInt).toArray();
        Pentominoes board = new Pentominoes(numbers[0], numbers[1], List.of(args));
        List<List<Cell>> tiles = numbers.length == 2
                ? TWELVE.stream().map(Pentominoes::parse).toList()
                : board.cut(numbers[2], new Random(numbers[3]));
        // The options stay out of the file's comment, which cannot hold two hyphens in a row.
        System.out.print(board.instance(tiles, String.join(" ", words)));
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(2);
    }

    private static List<Cell> parse(String picture) {
        List<Cell> cells = new ArrayList<>();
        String[] lines = picture.split("/", -1);
        for (int row = 0; row < lines.length; row++) {
            for (int column = 0; column < lines[row].length(); column++) {
                if (lines[row].charAt(column) == '#') cells.add(new Cell(row, column));
            }
        }
        return cells;
    }

    /** Grows each tile from a random cell until the board is full. */
    private List<List<Cell>> cut(int count, Random random) {
        if (count > rows * columns) fail("there are more tiles than cells");
        List<List<Cell>> tiles = new ArrayList<>();
        Set<Cell> taken = new LinkedHashSet<>();
        while (tiles.size() < count) {
            Cell seed = new Cell(random.nextInt(rows), random.nextInt(columns));
            if (taken.add(seed)) tiles.add(new ArrayList<>(List.of(seed)));
        }
        while (taken.size() < rows * columns) {
            List<Cell> tile = tiles.get(random.nextInt(count));
            Cell from = tile.get(random.nextInt(tile.size()));
            int step = random.nextBoolean() ? 1 : -1;
            Cell next = random.nextBoolean()
                    ? new Cell(from.row + step, from.column)
                    : new Cell(from.row, from.column + step);
            boolean onBoard = next.row >= 0 && next.row < rows && next.column >= 0 && next.column < columns;
            if (onBoard && taken.add(next)) tile.add(next);
        }
        return tiles;
    }

    private String instance(List<List<Cell>> tiles, String arguments) {
        int edge = tiles.size() + 1;
        StringBuilder scope = new StringBuilder();
        for (int row = 0; row < rows; row++) scope.append(" board[" + row + "][] edge[" + row + "]");
        String cellValues = "1.." + (oneDomain ? edge : tiles.size());
        String edgeValues = oneDomain ? cellValues : Integer.toString(edge);
        StringBuilder xml =
                new StringBuilder("""
                <!-- Cover the board with %s tiles, which may be turned and flipped. Made by: java tools/Pentominoes.java %s -->
                <instance format="XCSP3" type="CSP">
                  <variables>
                    <array id="board" size="[%s][%s]" note="the tile on each cell"> %s </array>
                    <array id="edge" size="[%s]" note="ends each row"> %s </array>
                  </variables>
                  <constraints>
                """.formatted(tiles.size(), arguments, rows, columns, cellValues, rows, edgeValues));
        for (int tile = 1; tile < edge; tile++) {
            Set<String> patterns = patterns(tiles.get(tile - 1));
            if (patterns.isEmpty()) fail("tile " + tile + " is wider than the board, however it is turned");
            String language = asExpressions
                    ? "<expression> " + expression(patterns, tile, edge) + " </expression>"
                    : "<transitions> " + transitions(patterns, tile, edge)
                            + " </transitions>\n<start> before </start>\n<final> after </final>";
            xml.append("    <regular id=\"tile" + tile + "\">\n      <list>" + scope + " </list>\n")
                    .append(language.indent(6))
                    .append("    </regular>\n");
        }
        if (oneDomain) {
            xml.append("""
                        <instantiation> <list> edge[] </list> <values> %sx%s </values> </instantiation>
                        <slide>
                          <list> board[][] </list>
                          <extension> <list> %%0 </list> <conflicts> %s </conflicts> </extension>
                        </slide>
                    """.formatted(edge, rows, edge));
        }
        return xml.append("  </constraints>\n</instance>\n").toString();
    }

    /** Each way to lay the tile, read from its first cell to its last: # for its own cells, a dot for others. */
    private Set<String> patterns(List<Cell> tile) {
        Set<String> patterns = new LinkedHashSet<>();
        List<Cell> cells = tile;
        for (int turn = 0; turn < 8; turn++) {
            int flip = turn == 4 ? -1 : 1;
            cells = cells.stream()
                    .map(cell -> new Cell(flip * cell.column, -cell.row))
                    .sorted(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::column))
                    .toList();
            var span = cells.stream().mapToInt(Cell::column).summaryStatistics();
            if (span.getMax() - span.getMin() >= columns) continue;
            Cell first = cells.get(0);
            StringBuilder pattern = new StringBuilder();
            for (Cell cell : cells) {
                int place = (cell.row - first.row) * (columns + 1) + cell.column - first.column;
                pattern.append(".".repeat(place - pattern.length())).append('#');
            }
            patterns.add(pattern.toString());
        }
        return patterns;
    }

    /** The union of the patterns, each with any other values before and after it. */
    private static String expression(Set<String> patterns, int tile, int values) {
        String others = IntStream.rangeClosed(1, values)
                .filter(value -> value != tile)
                .mapToObj(Integer::toString)
                .collect(joining(" ", "[", "]"));
        return patterns.stream()
                .map(pattern -> RUN.matcher(pattern)
                        .results()
                        .map(MatchResult::group)
                        .map(run -> (run.startsWith("#") ? Integer.toString(tile) : others) + "{" + run.length() + "}")
                        .collect(joining(" ", "(" + others + "* ", " " + others + "*)")))
                .collect(joining(" | "));
    }

    /** A state for each prefix of a pattern, which makes the automaton deterministic. */
    private static String transitions(Set<String> patterns, int tile, int values) {
        Set<String> transitions = new LinkedHashSet<>();
        Map<String, String> states = new HashMap<>();
        addMoves("before", '.', "before", tile, values, transitions);
        for (String pattern : patterns) {
            String from = "before";
            for (int end = 1; end <= pattern.length(); end++) {
                String to = end == pattern.length()
                        ? "after"
                        : states.computeIfAbsent(pattern.substring(0, end), prefix -> "q" + states.size());
                addMoves(from, pattern.charAt(end - 1), to, tile, values, transitions);
                from = to;
            }
        }
        addMoves("after", '.', "after", tile, values, transitions);
        return String.join("", transitions);
    }

    private static void addMoves(String from, char symbol, String to, int tile, int values, Set<String> transitions) {
        for (int value = 1; value <= values; value++) {
            if ((value == tile) == (symbol == '#')) transitions.add("(" + from + "," + value + "," + to + ")");
        }
    }
}

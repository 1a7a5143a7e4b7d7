package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bctsat.internal.support.runtime.Commands;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The installed minizinc, with bctsat registered in a home folder of its own, and the current version from npm. Gecode
 * gives the right answers.
 */
class MiniZincIT {
    private static final String COMPLETE = "----------\n==========\n";
    private static final Pattern OWN_PREDICATE = Pattern.compile("constraint bctsat_(\\w+)");
    private static final Path CURRENT_VERSION = Path.of("src/test/minizinc/minizinc.js");

    @TempDir
    static Path home;

    static List<String> modelsWithSolutions() {
        return List.of(
                "arithmetic",
                "clubs",
                "corners",
                "diagrams",
                "machines",
                "nonogram",
                "pentominoes",
                "reified",
                "seating",
                "squares");
    }

    static List<String> modelsWithObjectives() {
        return List.of("project", "roster", "tour");
    }

    @BeforeAll
    static void register() throws Exception {
        assumeTrue(Commands.isInstalled("minizinc"), "minizinc is not installed");
        assertEquals(0, run("tools/minizinc/register").exitCode());
    }

    @Test
    void isListedUnderTheVersionOfTheJar() throws Exception {
        assertTrue(run("minizinc", "--solvers")
                .out()
                .contains(Run.of("--version").answer().strip() + " (org.bctsat.bctsat"));
    }

    @ParameterizedTest
    @MethodSource("modelsWithSolutions")
    void listsWhatGecodeListsAndNothingTwice(String name) throws Exception {
        assertEquals(gecodeSolutions(name), solutions(bctsat("-a", "--non-unique", model(name))));
    }

    @ParameterizedTest
    @MethodSource("modelsWithSolutions")
    void theCurrentVersionListsThemToo(String name) throws Exception {
        assertEquals(gecodeSolutions(name), solutions(throughCurrentVersion(name, "-a")));
    }

    @ParameterizedTest
    @MethodSource("modelsWithObjectives")
    void provesTheOptimumThatGecodeProves(String name) throws Exception {
        assertEquals(gecodeOptimum(name), optimum(bctsat("--output-objective", model(name))));
    }

    @ParameterizedTest
    @MethodSource("modelsWithObjectives")
    void theCurrentVersionProvesItToo(String name) throws Exception {
        assertEquals(gecodeOptimum(name), optimum(throughCurrentVersion(name, "-f")));
    }

    @ParameterizedTest
    @CsvSource({
        "diagrams, cost_mdd mdd regular regular_nfa table",
        "machines, among_imp count count_reif cumulative",
        "nonogram, regular",
        "roster, cost_regular regular",
        "reified, all_different_imp all_different_reif cost_regular_imp cost_regular_reif mdd_imp mdd_reif regular_imp regular_nfa_imp regular_nfa_reif regular_reif table_imp table_reif",
        "seating, all_different_except_imp inverse lex_less lex_less_imp lex_lesseq nvalue subcircuit",
        "squares, all_different",
        "project, cumulative",
        "tour, circuit"
    })
    void globalConstraintsArriveWhole(String name, String predicates) throws Exception {
        Run run = bctsat("--compile", "--output-fzn-to-stdout", "--no-output-ozn", model(name));
        assertEquals(predicates, ownPredicates(run.out()));
        assertEquals(predicates, ownPredicates(Files.readString(compileWithCurrentVersion(name))));
    }

    @Test
    void anIncludeBringsAllThatItBringsInTheStandardLibrary() throws Exception {
        String model = written(
                "include \"circuit.mzn\"; array[1..3] of var 1..3: x; constraint circuit(x) /\\ all_different(x);");
        assertEquals(2, solutions(bctsat("-a", model)).size());
    }

    @Test
    void zeroMeansNoLimit() throws Exception {
        String model = written("var 1..3: x;");
        assertEquals(3, solutions(bctsat("-n", "0", "-p", "0", model)).size());
        assertEquals(
                List.of("x = 1;\n"),
                solutions(Run.withInput("var 1..1: x :: output_var; solve satisfy;", "flatzinc", "-a", "-t", 0, "-")));
    }

    @Test
    void takesTheStandardFlagsAndItsOwn() throws Exception {
        String out = bctsat(
                        "-n",
                        "2",
                        "-f",
                        "-p",
                        "2",
                        "-r",
                        "-7",
                        "-s",
                        "-t",
                        "600000",
                        "--sat-solver",
                        "sat4j",
                        "--encoding",
                        "support",
                        model("nonogram"))
                .out();
        assertEquals(2, out.lines().filter("----------"::equals).count(), out);
        assertTrue(out.contains("%%%mzn-stat: propagators="), out);
        assertFalse(out.contains("====="), out);
    }

    @Test
    void saysWhichVariableItCannotTake() throws Exception {
        Run run = bctsat(written("var 0.0..1.0: share; constraint share * share > 0.2;"));
        assertNotEquals(0, run.exitCode());
        assertTrue(run.err().contains("share is a float"), run.toString());
    }

    @Test
    void provesAnOptimumOfAVariableThatNothingBounds() throws Exception {
        Run run = bctsat(written("var int: stock; constraint stock > 3; solve minimize stock;"));
        assertEquals(List.of("stock = 4;\n"), solutions(run));
        assertTrue(run.out().endsWith("==========\n"), run.toString());
    }

    private static String written(String model) throws IOException {
        return Files.writeString(home.resolve("written.mzn"), model).toString();
    }

    private static String ownPredicates(String flatZinc) {
        Set<String> found = new TreeSet<>();
        OWN_PREDICATE.matcher(flatZinc).results().forEach(match -> found.add(match.group(1)));
        return String.join(" ", found);
    }

    /** The WebAssembly build starts no programs, so this takes the driver's three steps one by one. */
    private static Run throughCurrentVersion(String name, String flag) throws Exception {
        Path flatZinc = compileWithCurrentVersion(name);
        Path answer = Files.writeString(
                home.resolve("answer"), Run.of("flatzinc", flag, flatZinc).answer());
        Shell shell = new Shell(home);
        return shell.run(shell.command("node", CURRENT_VERSION, "--non-unique", "--ozn-file", outputModel(name))
                .redirectInput(answer.toFile()));
    }

    private static Path compileWithCurrentVersion(String name) throws Exception {
        assumeTrue(
                Commands.isInstalled("node") && Files.exists(CURRENT_VERSION.resolveSibling("node_modules")),
                "the current MiniZinc is not installed");
        Path flatZinc = home.resolve(name + ".fzn");
        if (Files.exists(flatZinc)) return flatZinc;
        List<String> compile = List.of(
                "node",
                CURRENT_VERSION.toString(),
                "--solver",
                "tools/minizinc/bctsat.msc",
                "-c",
                "--output-objective");
        Run run = run(
                compile,
                model(name),
                "--fzn",
                flatZinc.toString(),
                "--ozn",
                outputModel(name).toString());
        assertEquals(0, run.exitCode(), run.err());
        return flatZinc;
    }

    private static Path outputModel(String name) throws IOException {
        return Files.createDirectories(home.resolve(name)).resolve("output.ozn");
    }

    private static List<String> gecodeSolutions(String name) throws Exception {
        // The standard library cannot reify most relations, and gets the corner cases wrong.
        List<String> solutions = solutions(
                Set.of("reified", "corners").contains(name)
                        ? gecode("-a", "-Dspelled_out=true", model(name))
                        : gecode("-a", model(name)));
        assertTrue(solutions.size() > 1);
        return solutions;
    }

    private static String gecodeOptimum(String name) throws Exception {
        return optimum(gecode("--output-objective", model(name)));
    }

    private static List<String> solutions(Run run) {
        assertTrue(run.out().endsWith(COMPLETE), run.toString());
        String listed = run.out().substring(0, run.out().length() - COMPLETE.length());
        return Stream.of(listed.split("----------\n", -1)).sorted().toList();
    }

    private static String optimum(Run run) {
        List<String> solutions = solutions(run);
        assertEquals(1, solutions.size());
        return solutions
                .get(0)
                .lines()
                .filter(line -> line.startsWith("_objective"))
                .findFirst()
                .orElseThrow();
    }

    private static String model(String name) {
        return Samples.file("minizinc/" + name + ".mzn").toString();
    }

    private static Run bctsat(String... arguments) throws Exception {
        return run(List.of("minizinc", "--solver", "bctsat"), arguments);
    }

    /** Debian's library for Gecode does not fit its MiniZinc. */
    private static Run gecode(String... arguments) throws Exception {
        return run(List.of("minizinc", "--solver", "gecode", "-G", "std"), arguments);
    }

    private static Run run(String program, String... arguments) throws Exception {
        return run(List.of(program), arguments);
    }

    private static Run run(List<String> start, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(start);
        command.addAll(List.of(arguments));
        return new Shell(home).run(command.toArray());
    }
}

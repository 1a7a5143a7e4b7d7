import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.format.dimacs.DimacsFile;
import org.bctsat.internal.solve.sat.CdclSolver;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.support.io.Source;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Times the built-in SAT solver, Sat4j and the cadical program on DIMACS files, without reading and loading. Each Java
 * solver gets a new JVM for each file and solves it twice: cold, and then warm. A time-out counts as the limit.
 * tools/core-speed.sh starts this.
 */
public final class CoreSpeed {
    private static final List<String> COLUMNS =
            List.of("core cold", "core warm", "sat4j cold", "sat4j warm", "cadical");
    /** CaDiCaL reports hundredths of a second, and a mean of logarithms needs more than zero. */
    private static final double RESOLUTION = 0.01;

    private record Timing(String answer, double seconds) {}

    private static final String TIMEOUT = "timeout";

    public static void main(String[] args) throws Exception {
        if (args.length == 4 && args[0].equals("--only")) {
            Formula formula = DimacsFile.read(Source.of(Path.of(args[3]))).formula();
            for (int round = 0; round < 2; round++) {
                Timing timing = solve(args[1], formula, Duration.ofSeconds(Long.parseLong(args[2])));
                System.out.println(timing.answer() + " " + timing.seconds());
            }
        } else if (args.length >= 2 && args[0].matches("[1-9]\\d{0,5}")) {
            compare(args[0], List.of(args).subList(1, args.length));
        } else {
            System.err.println("usage: tools/core-speed.sh SECONDS FILE.cnf...");
            System.exit(2);
        }
    }

    private static void compare(String limit, List<String> files) throws IOException, InterruptedException {
        double[] logarithms = new double[COLUMNS.size()];
        COLUMNS.forEach(column -> System.out.printf("%12s", column));
        System.out.println();
        for (String file : files) {
            List<Timing> timings = new ArrayList<>(inNewJvm("core", limit, file));
            timings.addAll(inNewJvm("sat4j", limit, file));
            timings.add(cadical(limit, file));
            for (int i = 0; i < logarithms.length; i++) {
                Timing timing = timings.get(i);
                logarithms[i] += Math.log(Math.max(RESOLUTION, timing.seconds()));
                String seconds = String.format(Locale.ROOT, "%.2f", timing.seconds());
                System.out.printf("%12s", (timing.answer().equals(TIMEOUT) ? ">" : "") + seconds);
            }
            List<String> answers = timings.stream()
                    .map(Timing::answer)
                    .filter(answer -> !answer.equals(TIMEOUT))
                    .distinct()
                    .toList();
            if (answers.size() > 1) throw new IllegalStateException("the solvers disagree on " + file);
            System.out.println("  " + file + " " + String.join("", answers));
        }
        for (double sum : logarithms) System.out.printf(Locale.ROOT, "%12.2f", Math.exp(sum / files.size()));
        System.out.println("  geometric mean");
    }

    private static Timing solve(String name, Formula formula, Duration limit)
            throws InterruptedException, ExecutionException {
        try (SatSolver solver = name.equals("core")
                ? new CdclSolver(formula, Tuning.DEFAULT, progress -> {})
                : new Sat4jSolver(formula, OptionalLong.empty(), progress -> {})) {
            FutureTask<Timing> search = new FutureTask<>(() -> {
                long start = System.nanoTime();
                boolean satisfiable = solver.solve(new int[0]).isPresent();
                return new Timing(satisfiable ? "SATISFIABLE" : "UNSATISFIABLE", (System.nanoTime() - start) / 1e9);
            });
            Thread thread = new Thread(search);
            thread.start();
            try {
                return search.get(limit.toSeconds(), TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                thread.interrupt();
                thread.join();
                return new Timing(TIMEOUT, limit.toSeconds());
            }
        }
    }

    private static List<Timing> inNewJvm(String solver, String limit, String file)
            throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        List<Timing> timings = output(
                        java, "-XX:+UseParallelGC", "-cp", classes, "CoreSpeed", "--only", solver, limit, file)
                .lines()
                .map(line -> line.split(" "))
                .map(words -> new Timing(words[0], Double.parseDouble(words[1])))
                .toList();
        if (timings.size() != 2) throw new IllegalStateException(solver + " failed on " + file);
        return timings;
    }

    /** Its own account of the wall-clock time, less that of parsing. */
    private static Timing cadical(String limit, String file) throws IOException, InterruptedException {
        String said = output("cadical", "-n", "--realtime", "-t", limit, file);
        Matcher status = Pattern.compile("(?m)^s ((UN)?SATISFIABLE)").matcher(said);
        if (!status.find()) return new Timing(TIMEOUT, Double.parseDouble(limit));
        double total = number("total real time since initialization:\\s+([\\d.]+)", said);
        return new Timing(status.group(1), total - number("parsed \\d+ clauses in ([\\d.]+)", said));
    }

    private static double number(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        if (!found.find()) throw new IllegalStateException("cadical printed nothing like " + pattern);
        return Double.parseDouble(found.group(1));
    }

    private static String output(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        process.waitFor();
        return text;
    }
}

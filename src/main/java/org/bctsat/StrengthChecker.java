package org.bctsat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.cnf.Strength;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.unbounded.OpenDomains;
import org.bctsat.internal.strength.BudgetScheduler;
import org.bctsat.internal.strength.CheckedCnf;
import org.bctsat.internal.strength.CnfAnalysis;
import org.bctsat.internal.strength.SideGroups;
import org.bctsat.internal.strength.Strengthening;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether CNF means what it should, and how strongly it propagates. A claim holds only if it was proved, and
 * fails only with a witness; what an encoding says of itself plays no part. The time-out of the options is a budget: what
 * is still open when it has passed is reported as unknown. The seed and the number of threads apply too.
 */
public final class StrengthChecker {
    /** For options without a time-out. */
    public static final Duration DEFAULT_BUDGET = Duration.ofSeconds(30);

    /** The first encodings pay for a cold JVM and the easy ones leave time, so what is still open gets more turns. */
    private static final int TURNS = 3;

    /** Constraints that are alike, and the clauses of the first. */
    private record Case(List<Constraint> constraints, CheckedCnf cnf, Optional<String> weakness) {}

    private final Plan plan;
    private final Set<Strength> levels;

    /** Checks these levels or, given none, all of them. */
    public StrengthChecker(Options options, Strength... levels) {
        plan = planOf(options);
        this.levels = levels.length == 0 ? EnumSet.allOf(Strength.class) : EnumSet.copyOf(List.of(levels));
    }

    /**
     * Checks the CNF of each constraint on its own, and constraints that share a relation only once.
     *
     * @throws LimitException if the model is too large for the encoding
     */
    public StrengthReport check(Model model) {
        return check(model, plan.settings(), deadline());
    }

    /**
     * Checks a model under several ways to encode it, which share this checker's budget. The reports come in their order.
     * One for which the model is too large has no size, and a note that says why.
     *
     * @throws LimitException if it is too large for all
     */
    public List<StrengthReport> compare(Model model, List<Options> encodings) {
        Deadline end = deadline();
        StrengthReport[] reports = new StrengthReport[encodings.size()];
        List<Integer> open =
                new ArrayList<>(IntStream.range(0, reports.length).boxed().toList());
        int refusals = 0;
        for (int turn = 0; turn < TURNS; turn++) {
            int sharing = open.size();
            for (Integer i : List.copyOf(open)) {
                try {
                    StrengthReport report =
                            check(model, planOf(encodings.get(i)).settings(), end.share(1.0 / sharing--));
                    if (reports[i] == null || report.unknowns() < reports[i].unknowns()) reports[i] = report;
                    if (report.unknowns() == 0) open.remove(i);
                } catch (LimitException e) {
                    if (++refusals == reports.length) throw e;
                    reports[i] = nothingTried(model.constraints(), String.valueOf(e.getMessage()));
                    open.remove(i);
                }
            }
        }
        return List.of(reports);
    }

    /** Checks any clauses of DIMACS literals. The inputs are the variables of the function that they encode. */
    public StrengthReport check(List<int[]> clauses, int[] inputs) {
        return check(DimacsCnf.of(clauses, inputs));
    }

    /**
     * Checks anyone's clauses, and their meaning too if they have been set {@linkplain DimacsCnf#against against} a model.
     *
     * @throws InputException if their inputs are missing, or do not fit that model
     */
    public StrengthReport check(DimacsCnf cnf) {
        return check(cnf, deadline());
    }

    /**
     * Adds clauses that follow from the given ones, until this checker's levels hold or the budget ends. It may take
     * exponentially many. The result is then checked afresh.
     *
     * @throws InputException as {@link #check(DimacsCnf)} does
     */
    public Repair repair(DimacsCnf cnf) {
        Deadline end = deadline();
        // The last check is no harder than that which ends the search, and gets a quarter of the time.
        List<int[]> added =
                Strengthening.clausesFor(cnf.forChecking(), levels, seed(), end.share(0.75), plan.settings());
        DimacsCnf stronger = cnf.plus(added);
        List<List<Integer>> listed = added.stream()
                .map(clause -> IntStream.of(clause).boxed().toList())
                .toList();
        return new Repair(stronger, listed, check(stronger, end));
    }

    private StrengthReport check(Model model, Settings settings, Deadline end) {
        OpenDomains.requireNone(model);
        List<Constraint> constraints = List.copyOf(model.constraints());
        Settings certifying = settings.withCertificates();
        ModelFormula whole = end.call(() -> ModelFormula.of(model.copy(), certifying, Presolve.of(false)))
                .orElse(null);
        List<Case> cases = whole == null
                ? null
                : end.call(() -> cases(constraints, whole, certifying)).orElse(null);
        if (whole == null || cases == null) return nothingTried(constraints, "the time ran out while compiling");
        List<CnfAnalysis> analyses = analyse(cases.stream().map(Case::cnf).toList(), end);
        List<StrengthReport> relations = new ArrayList<>();
        for (Case each : cases) {
            Constraint first = each.constraints.get(0);
            List<String> notes = new ArrayList<>();
            each.weakness.ifPresent(
                    reason -> notes.add("no strength is promised for the " + first.name() + ": " + reason));
            relations.add(report(analyses.get(relations.size()), first, each.constraints, notes));
        }
        List<String> allNotes = new ArrayList<>(relations.stream()
                .flatMap(relation -> relation.notes().stream())
                .toList());
        if (settings.encoding() == TreeEncoding.LOG)
            allNotes.add("the inputs are bits, so even domain consistency need not remove every unsupported value");
        Finding equivalence =
                overAll(relations, relation -> relation.equivalence().orElseThrow());
        Map<Strength, Finding> findings = onEachLevel(level -> overAll(relations, relation -> relation.finding(level)));
        return new StrengthReport(
                findings, Optional.of(equivalence), Optional.of(whole.size()), constraints, relations, allNotes);
    }

    private static List<Case> cases(List<Constraint> constraints, ModelFormula whole, Settings settings) {
        List<Constraint> own = constraints.stream()
                .filter(constraint -> !constraint.isSideConstraint())
                .toList();
        // The whole has the side constraints' tables too, which are checked as part of those.
        Compilation compilation = own.equals(whole.decomposition().core().constraints())
                ? whole.compilation()
                : Compilation.of(own, settings);
        List<Case> cases = new ArrayList<>();
        for (Compilation.Group group : compilation.groups())
            cases.add(new Case(
                    group.constraints(),
                    CheckedCnf.of(compilation, group),
                    group.relation().weakness()));
        for (List<Constraint> alike : SideGroups.of(constraints))
            cases.add(new Case(alike, CheckedCnf.of(alike.get(0), settings), Optional.empty()));
        return cases;
    }

    private StrengthReport check(DimacsCnf cnf, Deadline end) {
        return report(analyse(List.of(cnf.forChecking()), end).get(0), null, cnf.constraints(), new ArrayList<>());
    }

    private List<CnfAnalysis> analyse(List<CheckedCnf> cnfs, Deadline end) {
        List<CnfAnalysis> analyses =
                cnfs.stream().map(cnf -> new CnfAnalysis(cnf, seed())).toList();
        BudgetScheduler.run(analyses, levels, end, plan.settings());
        return analyses;
    }

    private StrengthReport report(
            CnfAnalysis analysis, @Nullable Constraint first, List<Constraint> constraints, List<String> notes) {
        String name = first == null ? "the clauses" : "the " + first.name();
        if (analysis.ranOutOfMemory())
            notes.add("the heap was too small to check " + name + "; -Xmx, as in JAVA_OPTS, raises it");
        if (analysis.meaning().isAbandoned())
            notes.add(
                    "equivalence was only sampled for " + name + ", whose tuples have no diagram that fits in memory");
        return new StrengthReport(
                onEachLevel(level -> Finding.onLevel(analysis, level, first)),
                Optional.ofNullable(analysis.cnf().claim()).map(claim -> Finding.onMeaning(analysis, first)),
                Optional.of(analysis.cnf().formula().size()),
                constraints,
                List.of(),
                notes);
    }

    private StrengthReport nothingTried(List<Constraint> constraints, String reason) {
        return new StrengthReport(
                onEachLevel(level -> Finding.NOTHING_TRIED),
                Optional.of(Finding.NOTHING_TRIED),
                Optional.empty(),
                constraints,
                List.of(),
                List.of(reason));
    }

    private Map<Strength, Finding> onEachLevel(Function<Strength, Finding> finding) {
        return levels.stream().collect(Collectors.toMap(level -> level, finding));
    }

    private long seed() {
        return plan.seed().orElse(0);
    }

    private Deadline deadline() {
        return Deadline.after(Objects.requireNonNullElse(plan.timeout(), DEFAULT_BUDGET));
    }

    /** There would be little to find in the fastest clauses, which promise next to nothing. */
    private static Plan planOf(Options options) {
        return options.snapshot(AutoEncoding.DOMAIN_CONSISTENCY).refusingReference();
    }

    private static Finding overAll(List<StrengthReport> relations, Function<StrengthReport, Finding> finding) {
        return Finding.overAll(relations.stream().map(finding).toList());
    }
}

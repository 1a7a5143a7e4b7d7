package org.bctsat;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.unbounded.OpenDomains;
import org.bctsat.internal.solve.counting.Counter;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.solve.questions.BeyondDomains;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.runtime.TimeLimit;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** {@link Options} as they were when a call took them. */
record Plan(
        Encoding encoding,
        Settings settings,
        Presolve passes,
        boolean presolve,
        Backend backend,
        Backend prover,
        OptionalLong seed,
        double gap,
        @Nullable Duration timeout) {
    /** For steps whose caller times them together. */
    Plan untimed() {
        return new Plan(encoding, settings, passes, presolve, backend, prover, seed, gap, null);
    }

    /** The caller times it. The model must not change while the solver is open. */
    ModelSolver open(Model model) {
        return Solvers.open(model, untimed());
    }

    /** The same under any options, since the constraints that it has to trust are compiled with the defaults. */
    ReferenceCnf reference(Model model) {
        OpenDomains.requireNone(model);
        settings.progress().accept("translating");
        Plan usual = new Options()
                .threads(settings.threads())
                .maxLiterals(settings.maxLiterals())
                .maxNodes(settings.maxNodes())
                .snapshot();
        return new ReferenceCnf(
                model,
                trusted -> {
                    ModelFormula formula = ModelFormula.of(trusted, usual.settings, usual.passes());
                    formula.requireWithinLimit();
                    return new ReferenceCnf.Compiled(formula, formula.valueMap());
                },
                settings.maxLiterals());
    }

    Counter counter() {
        return new Counter(settings, this::open);
    }

    BeyondDomains beyond(Model model, List<Assumption> assumptions) {
        return new BeyondDomains(model, assumptions, this::open);
    }

    /** Compiles the solutions. Without presolve, it lists them. */
    BigInteger count(Model model, Collection<Variable> projection, List<Assumption> assumptions) {
        projection.forEach(model::requireOwn);
        beyond(model, assumptions).requireNothingNew(Set.copyOf(projection), counter());
        if (presolve) return counter().count(model, Set.copyOf(projection), assumptions);
        try (ModelSolver solver = open(model)) {
            return solver.count(projection, assumptions);
        }
    }

    <T> T timed(Supplier<T> work) {
        return TimeLimit.call(timeout, work);
    }

    /** For a call that needs the compiler's own clauses. */
    Plan refusingReference() {
        if (encoding == Encoding.REFERENCE) throw Encoding.notForReference();
        return this;
    }

    /** Like {@link #timed}, for work that writes. */
    <T> T timedIo(IOSupplier<T> work) throws IOException {
        try {
            return timed(() -> {
                try {
                    return work.get();
                } catch (IOException e) {
                    // An interrupt closes a file's channel, and so arrives as a failure to write.
                    Interrupts.check();
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    void timedWrite(IORunnable work) throws IOException {
        timedIo(() -> {
            work.run();
            return this;
        });
    }
}

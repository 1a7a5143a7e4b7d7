package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.VariableEncoding;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.proof.derive.Premises;
import org.bctsat.internal.proof.derive.ProofSteps;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/**
 * Compiles the relations of a reference CNF, and writes the steps that lead from the one to the other. The proof then
 * has the clauses of the {@link #formula}, and besides them only units. What cannot be justified is skipped: a relation
 * or a variable then keeps its reference clauses.
 */
public final class ProvedCompilation {
    /** Derivations of the same clauses are alike if they have the same premises over the same Booleans. */
    private record Task(IntArrayList premises, List<IntArrayList> booleans) {}

    private final ReferenceCnf reference;
    private final Model model;
    private final VariableEncoding encoding;
    private final ProofState state;

    private final StoredFormula formula;
    /** By number, the relations that keep their reference clauses. */
    private final BitSet uncompiled = new BitSet();
    /** By index, the variables that keep theirs. */
    private final BitSet kept = new BitSet();

    private final ClauseSink deletions;

    /** @param sparing whether to compile only what is cheap to check, since nobody has asked for particular clauses */
    public ProvedCompilation(
            ReferenceCnf reference, Settings settings, boolean presolve, boolean sparing, Proof proof) {
        this.reference = reference;
        deletions = CountingSink.of(proof::delete);
        model = reference.relations();
        encoding = settings.encoding().variables();
        state = ProofState.at(reference, settings.withCertificates(), proof);
        formula = new StoredFormula((int) reference.size().variables());
        Problem problem = ProvedPresolve.run(state, presolve);
        if (state.variables().stream().anyMatch(variable -> variable.left().isEmpty())) refute();
        else
            compile(
                    problem,
                    new CheckingBudget(settings.tuning(), reference.size().clauses(), sparing));
    }

    /** Its new Booleans lie above the reference's. */
    public Formula formula() {
        return formula;
    }

    /** The relations that keep their reference clauses. */
    public List<Constraint> uncompiled() {
        return uncompiled.stream().mapToObj(model.constraints()::get).toList();
    }

    /** Of the variables of the reference's model. */
    public ValueMap valueMap() {
        ValueMap plain = reference.valueMap();
        List<List<Meaning>> meanings = new ArrayList<>(plain.meanings());
        for (Variable variable : plain.model().variables()) {
            if (reference.lists(variable) && !kept.get(variable.index()))
                meanings.set(variable.index(), state.of(variable).meanings());
        }
        return new ValueMap(plain.model(), meanings, plain.digits(), plain.cost());
    }

    private void compile(Problem problem, CheckingBudget budget) {
        List<Problem.Batch> promising = new ArrayList<>();
        for (Problem.Batch batch : problem.batches()) {
            if (budget.mayAdmit(batch)) promising.add(batch);
            else batch.constraints().forEach(this::skip);
        }
        Compilation compilation = Compilation.of(problem.only(promising), state.settings());
        new ModelFormula(model, compilation).requireWithinLimit();
        for (Variable variable : compilation.variables())
            state.of(variable).defineBooleans(compilation.values(variable), encoding, formula, state.proof());
        writeRelations(compilation.groups(), budget);
        uncompiled().forEach(relation -> relation.scope().forEach(variable -> kept.set(variable.index())));
        model.variables().stream().filter(reference::isTrusted).forEach(variable -> kept.set(variable.index()));
        Map<Task, Optional<ProofSteps>> known = new HashMap<>();
        for (Variable variable : compilation.variables()) {
            if (!kept.get(variable.index()) && !declare(state.of(variable), budget, known)) kept.set(variable.index());
        }
        for (Variable variable : model.variables()) {
            if (reference.lists(variable))
                state.of(variable).repeatClauses(kept.get(variable.index()) ? formula : deletions);
        }
        reference.repeatTrusted(formula);
    }

    /** Reference clauses go as soon as nothing more is to be derived from them, which speeds up the checker. */
    private void writeRelations(List<Compilation.Group> groups, CheckingBudget budget) {
        int[] uses = new int[model.constraints().size()];
        for (Compilation.Group group : groups) {
            for (Constraint constraint : group.constraints()) {
                for (int part : state.index().partsOf(constraint)) uses[part]++;
            }
        }
        IntStream.range(0, uses.length).filter(number -> uses[number] == 0).forEach(this::finish);
        int done = 0;
        for (Compilation.Group group : CheckingBudget.byMerit(groups)) {
            state.settings().progress().accept("proving: " + done++ + " of " + groups.size() + " relations");
            Map<Task, Optional<ProofSteps>> known = new HashMap<>();
            for (Constraint constraint : group.constraints()) {
                int[] parts = state.index().partsOf(constraint);
                if (!budget.admits(group.relation().size()) || !write(group, constraint, state.premises(parts), known))
                    skip(constraint);
                for (int part : parts) {
                    if (--uses[part] == 0) finish(part);
                }
            }
        }
    }

    /** False if the constraint's clauses cannot be derived. */
    private boolean write(
            Compilation.Group group, Constraint constraint, Premises premises, Map<Task, Optional<ProofSteps>> known) {
        List<IntArrayList> booleans = constraint.scope().stream()
                .map(variable -> state.of(variable).booleans(premises))
                .toList();
        Optional<ProofSteps> steps = known.computeIfAbsent(
                new Task(premises.shape(), booleans),
                task -> state.derive(
                        premises,
                        group.constraints().size(),
                        sink -> group.relation()
                                .write(position -> booleans.get(position).toIntArray(), new ClauseWriter(sink))));
        steps.ifPresent(found -> found.write(premises, state.proof(), formula));
        return steps.isPresent();
    }

    private void skip(Constraint constraint) {
        IntStream.of(state.index().partsOf(constraint)).forEach(uncompiled::set);
    }

    /** Keeps or deletes the reference clauses of a relation. */
    private void finish(int number) {
        reference.repeatRelation(number, uncompiled.get(number) ? formula : deletions);
        if (!uncompiled.get(number)) return;
        RowSupports.forEach(reference, number, clause -> {
            state.proof().add(clause, clause.length);
            formula.addClause(clause);
        });
    }

    /** False if the compiler's own clauses for the variable are not derived. */
    private boolean declare(ProvedVariable variable, CheckingBudget budget, Map<Task, Optional<ProofSteps>> known) {
        if (!budget.admits(variable.declarationSize())) return false;
        Premises premises = new Premises();
        variable.repeatClauses(premises);
        Optional<ProofSteps> steps = known.computeIfAbsent(
                new Task(
                        premises.shape(),
                        List.of(
                                variable.booleans(premises),
                                IntArrayList.of(variable.meanings().size()))),
                task -> state.derive(premises, 1, sink -> variable.declare(premises, sink)));
        steps.ifPresent(found -> found.write(premises, state.proof(), formula));
        return steps.isPresent();
    }

    /** Presolve has left a variable no value. */
    private void refute() {
        state.proof().add(new int[0], 0);
        formula.addClause();
    }
}

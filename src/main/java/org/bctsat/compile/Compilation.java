package org.bctsat.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.diagram.Signature;
import org.bctsat.encoding.ClauseWriter;
import org.bctsat.encoding.TreeEncoding;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;
import org.bctsat.runtime.Interrupts;
import org.bctsat.runtime.Parallel;

/** Constraints whose relations have been compiled. The size of their CNF is known, and none of it has been spent. */
public final class Compilation {
    /** The constraints that share one compiled relation. */
    public record Group(CompiledRelation relation, List<Constraint> constraints) {
        public CnfSize size() {
            return relation.size().times(constraints.size());
        }
    }

    private final Settings settings;
    private final List<Variable> variables;
    private final List<Group> groups;

    private Compilation(Settings settings, List<Variable> variables, List<Group> groups) {
        this.settings = settings;
        this.variables = variables;
        this.groups = groups;
    }

    public static Compilation of(List<Constraint> constraints, Settings settings) {
        Map<Signature, List<Constraint>> bySignature = new LinkedHashMap<>();
        Set<Variable> constrained = new HashSet<>();
        for (Constraint constraint : constraints) {
            Interrupts.check();
            bySignature
                    .computeIfAbsent(Signature.of(constraint), unseen -> new ArrayList<>())
                    .add(constraint);
            constrained.addAll(constraint.scope());
        }
        List<Variable> variables = constrained.stream()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
        SizeLimit.checkDomains(variables, settings);

        settings.progress().accept("compiling");
        AtomicInteger done = new AtomicInteger();
        List<Group> groups = Parallel.map(List.copyOf(bySignature.entrySet()), settings.threads(), entry -> {
            CompiledRelation relation = CompiledRelation.of(entry.getKey(), settings);
            settings.progress()
                    .accept("compiling: " + done.incrementAndGet() + " of " + bySignature.size() + " relations");
            return new Group(relation, entry.getValue());
        });
        return new Compilation(settings, variables, groups);
    }

    public Settings settings() {
        return settings;
    }

    /** Those that some constraint mentions, in the model's order. */
    public List<Variable> variables() {
        return variables;
    }

    /** In the order of their first constraints. */
    public List<Group> groups() {
        return groups;
    }

    /** Of the constraints' clauses and those that declare their variables. */
    public CnfSize size() {
        return groups.stream().map(Group::size).reduce(sizeOfVariables(settings.encoding()), CnfSize::plus);
    }

    CnfSize sizeUnder(TreeEncoding other) {
        return groups.stream()
                .map(group -> group.relation()
                        .sizeUnder(other)
                        .times(group.constraints().size()))
                .reduce(sizeOfVariables(other), CnfSize::plus);
    }

    private CnfSize sizeOfVariables(TreeEncoding encoding) {
        return variables.stream()
                .map(variable -> encoding.variables().size(variable.domain().size()))
                .reduce(CnfSize.ZERO, CnfSize::plus);
    }

    /** Writes the constraints' clauses over someone else's literals: one for each value, exactly one of them true. */
    public void writeOver(Function<Variable, int[]> valueLiterals, ClauseSink sink) {
        SizeLimit.check(this);
        ClauseWriter out = new ClauseWriter(sink);
        Map<Variable, int[]> booleans = new HashMap<>();
        for (Variable variable : variables) {
            booleans.put(variable, settings.encoding().variables().adopt(valueLiterals.apply(variable), out));
        }
        writeConstraints(variable -> requireNonNull(booleans.get(variable)), out, constraint -> {});
    }

    void writeConstraints(Function<Variable, int[]> booleans, ClauseWriter out, IntConsumer written) {
        int count = 0;
        for (Group group : groups) {
            for (Constraint constraint : group.constraints()) {
                group.relation()
                        .write(position -> booleans.apply(constraint.scope().get(position)), out);
                written.accept(++count);
            }
        }
    }
}

package org.bctsat.internal.proof.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Variable;

/**
 * A model's reference CNF: first the trusted constraints as they are compiled, then the variables, then the relations.
 * Each part can be written again on its own, with the same numbers.
 */
public final class ReferenceCnf implements Formula {
    /** A wider variable gets no Boolean for each value, so its constraints are trusted. The manual states it. */
    private static final int MOST_VALUES = 100_000;

    /** What the compiler makes of a model. */
    public record Compiled(Formula formula, ValueMap values) {}

    private final Model model;
    private final Model relations;
    private final List<Constraint> trusted = new ArrayList<>();
    private final Set<Variable> ofTrusted = new HashSet<>();
    private final Compiled compiled;
    /** By the index of the variable, a Boolean for each of its values. */
    private final int[][] values;
    /** The highest Boolean before those of each variable that has any. */
    private final Map<Variable, Integer> variableOffsets = new HashMap<>();

    private final int[] relationOffsets;
    private final CnfSize size;

    /** An objective is compiled with the trusted constraints. It rules nothing out, and gives the value map its cost. */
    public ReferenceCnf(Model model, Function<Model, Compiled> compiler, long maxLiterals) {
        this.model = model;
        relations = model.withoutConstraints();
        for (Constraint constraint : model.constraints())
            restated(constraint).ifPresentOrElse(all -> all.forEach(relations::add), () -> trusted.add(constraint));
        compiled = compileTrusted(compiler);
        values = new int[relations.variables().size()][0];
        relationOffsets = new int[relations.constraints().size()];
        size = layOut(maxLiterals);
    }

    private Optional<List<Constraint>> restated(Constraint constraint) {
        if (constraint.scope().stream().anyMatch(ReferenceCnf::isWide)) return Optional.empty();
        return constraint.isSideConstraint()
                ? SideRelations.of(constraint, relations)
                : Optional.of(List.of(constraint));
    }

    private static boolean isWide(Variable variable) {
        return variable.domain().size() > MOST_VALUES;
    }

    private Compiled compileTrusted(Function<Model, Compiled> compiler) {
        Model part = model.withoutConstraints();
        for (Constraint constraint : trusted)
            ofTrusted.addAll(part.add(constraint).scope());
        for (Objective objective : model.objectives()) {
            ofTrusted.addAll(objective.expression().variables());
            if (objective.maximises()) part.thenMaximise(objective.expression());
            else part.thenMinimise(objective.expression());
        }
        if (!trusted.isEmpty() || part.objective().isPresent()) return compiler.apply(part);
        return new Compiled(new StoredFormula(0), new ValueMap(part, List.of()));
    }

    /** Numbers the Booleans by a dry run. */
    private CnfSize layOut(long maxLiterals) {
        CountingSink counter = new CountingSink() {
            @Override
            protected void accept(int[] literals, int count) {
                if (size().literals() > maxLiterals)
                    throw new LimitException(
                            LimitException.Limit.LITERALS,
                            String.format(
                                    Locale.ROOT, "the reference CNF passes the limit of %,d literals", maxLiterals));
            }
        };
        compiled.formula.emit(counter);
        Set<Variable> related = new HashSet<>();
        relations.constraints().forEach(relation -> related.addAll(relation.scope()));
        for (Variable variable : relations.variables()) {
            boolean own = variable.index() < model.variables().size();
            if (!related.contains(variable) && (!own || isWide(variable) || ofTrusted.contains(variable))) continue;
            variableOffsets.put(variable, (int) counter.size().variables());
            values[variable.index()] = writeVariable(variable, counter);
        }
        for (int number = 0; number < relationOffsets.length; number++) {
            relationOffsets[number] = (int) counter.size().variables();
            writeRelation(number, counter);
        }
        return counter.size();
    }

    /** All that is not trusted, as tables, MDDs, automata and trees. It has the model's variables, and then new ones. */
    public Model relations() {
        return relations;
    }

    /** The model's constraints whose clauses are the compiler's. */
    public List<Constraint> trusted() {
        return trusted;
    }

    /** Whether the variable has a Boolean for each value. */
    public boolean lists(Variable variable) {
        return variableOffsets.containsKey(variable);
    }

    /** Whether trusted clauses speak of it. */
    public boolean isTrusted(Variable variable) {
        return ofTrusted.contains(variable);
    }

    /** The Boolean for a value of a variable that it {@link #lists}. */
    public int literal(Variable variable, int value) {
        return values[variable.index()][(int) variable.domain().indexOf(value)];
    }

    /** Of the model's own variables. */
    public ValueMap valueMap() {
        Map<Variable, ValueMap.Digits> digits = new HashMap<>(compiled.values.digits());
        digits.keySet().removeIf(this::lists);
        return new ValueMap(
                model, model.variables().stream().map(this::meanings).toList(), digits, compiled.values.cost());
    }

    private List<Meaning> meanings(Variable variable) {
        if (!lists(variable))
            return isTrusted(variable)
                    ? compiled.values.of(variable)
                    : List.of(new Meaning(variable.domain(), new int[0]));
        return variable.domain()
                .values()
                .mapToObj(value -> new Meaning(Domain.of(value), new int[] {literal(variable, value)}))
                .toList();
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void emit(ClauseSink sink) {
        compiled.formula.emit(sink);
        for (Variable variable : relations.variables()) {
            if (lists(variable)) writeVariable(variable, sink);
        }
        for (int number = 0; number < relationOffsets.length; number++) writeRelation(number, sink);
    }

    /** The trusted clauses alone. This and the next two methods ask the sink for no new Boolean. */
    public void repeatTrusted(ClauseSink sink) {
        compiled.formula.emit(new Renumbered(sink, 0));
    }

    /** The clauses of a variable that it {@link #lists}. */
    public void repeatVariable(Variable variable, ClauseSink sink) {
        writeVariable(variable, new Renumbered(sink, variableOffsets.getOrDefault(variable, 0)));
    }

    /** The clauses of one of the {@link #relations}, counted from 0. */
    public void repeatRelation(int number, ClauseSink sink) {
        writeRelation(number, new Renumbered(sink, relationOffsets[number]));
    }

    private int[] writeVariable(Variable variable, ClauseSink sink) {
        Interrupts.check();
        int[] own = new GateWriter(sink).exactlyOne((int) variable.domain().size());
        if (isTrusted(variable)) tieToTrusted(variable, own, sink);
        return own;
    }

    /** Each value implies the literals that stand for it in the trusted clauses, and is false if none do. */
    private void tieToTrusted(Variable variable, int[] own, ClauseSink sink) {
        int[][] codes = new int[own.length][];
        Domain domain = variable.domain();
        for (Meaning meaning : compiled.values.of(variable))
            meaning.values().values().forEach(value -> codes[(int) domain.indexOf(value)] = meaning.literals());
        ValueMap.Digits digits = compiled.values.digits().get(variable);
        if (digits != null)
            digits.values()
                    .intersection(domain)
                    .values()
                    .forEach(value ->
                            codes[(int) domain.indexOf(value)] = digits.number().code(value));
        for (int i = 0; i < own.length; i++) {
            if (codes[i] == null) sink.addClause(-own[i]);
            else for (int literal : codes[i]) sink.addClause(-own[i], literal);
        }
    }

    private void writeRelation(int number, ClauseSink sink) {
        Interrupts.check();
        RelationGates.write(
                relations.constraints().get(number), variable -> values[variable.index()], new GateWriter(sink));
    }

    /** Passes clauses on, and numbers new Booleans above an offset. */
    private static final class Renumbered implements ClauseSink {
        private final ClauseSink sink;
        private int highest;

        Renumbered(ClauseSink sink, int offset) {
            this.sink = sink;
            highest = offset;
        }

        @Override
        public int newVariable() {
            return ++highest;
        }

        @Override
        public void addClause(int[] literals, int count) {
            sink.addClause(literals, count);
        }
    }
}

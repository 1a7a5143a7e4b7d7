package org.bctsat.internal.encode.toolbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.Embedding;
import org.bctsat.internal.encode.compile.LoweredPiece;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.CallerSink;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Mdd;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Writes constraints over a caller's columns. It first rewrites them, so that each bit and the condition are variables
 * like any other. So every encoding takes them, and propagates through them.
 */
public final class RelationWriter {
    private final Settings settings;
    private final Map<Variable, LiteralColumn> columns = new LinkedHashMap<>();

    /** For each variable that is given as several bits, a variable for each, the highest first. */
    private final Map<Variable, List<Variable>> bits = new HashMap<>();

    private final Model rewritten;
    private final List<Constraint> constraints;

    public RelationWriter(Model model, Function<Variable, LiteralColumn> columnOf, Settings settings) {
        this.settings = settings;
        rewritten = model.withoutConstraints();
        List<Constraint> given = new ArrayList<>(model.constraints());
        for (Constraint constraint : model.constraints()) {
            for (Variable variable : constraint.scope()) {
                if (!columns.containsKey(variable))
                    adopt(variable, columnOf.apply(variable)).ifPresent(given::add);
            }
        }
        constraints = given.stream()
                .flatMap(constraint -> overBits(constraint).stream())
                .toList();
    }

    /** The model of one constraint, whose variables have all the values that the columns can spell. */
    public static Model alone(Relation relation, List<LiteralColumn> columns) {
        if (columns.isEmpty()) throw new IllegalArgumentException("a constraint needs at least one variable");
        Model model = new Model();
        model.add(
                relation,
                model.newArray(
                                "x",
                                new int[] {columns.size()},
                                i -> columns.get(i).values())
                        .variables());
        return model;
    }

    /** Without a condition. */
    public Embedding embedding() {
        return embed(constraints);
    }

    /** The proviso is for all the constraints together. If it works both ways, each gets its own, and a gate joins those. */
    public void write(Proviso proviso, ClauseSink target) {
        if (proviso.isNone()) {
            embedding().write(target);
            return;
        }
        List<Function<Variable, Constraint>> parts = parts(proviso);
        IntStream given = columns.values().stream().flatMapToInt(column -> IntStream.of(column.literals()));
        ClauseSink sink = new CallerSink(target, IntStream.concat(given, IntStream.of(proviso.literal())));
        boolean needsGate = proviso.bothWays() && parts.size() != 1;
        int[] conditions = parts.stream()
                .mapToInt(part -> needsGate ? sink.newVariable() : proviso.literal())
                .toArray();
        embed(IntStream.range(0, conditions.length)
                        .mapToObj(i -> parts.get(i).apply(newBoolean(conditions[i])))
                        .toList())
                .write(sink);
        if (!needsGate) return;
        for (int condition : conditions) sink.addClause(-proviso.literal(), condition);
        sink.addClause(IntStream.concat(
                        IntStream.of(proviso.literal()),
                        IntStream.of(conditions).map(literal -> -literal))
                .toArray());
    }

    private Embedding embed(List<Constraint> chosen) {
        Model model = rewritten.withoutConstraints();
        chosen.forEach(model::add);
        return new Embedding(
                model,
                (variable, value) -> requireNonNull(columns.get(variable)).literal(value),
                settings);
    }

    /** Returns the constraint that keeps bits to the variable's domain, if they can spell more. */
    private Optional<Constraint> adopt(Variable variable, LiteralColumn column) {
        if (!variable.domain().without(column.values()).isEmpty())
            throw new IllegalArgumentException(variable + " has values that " + column + " cannot spell");
        columns.put(variable, column);
        int[] literals = column.literals();
        if (column.isOneHot() || (literals.length == 1 && variable.domain().size() == 2)) return Optional.empty();
        bits.put(
                variable,
                IntStream.range(0, literals.length)
                        .mapToObj(i -> newBoolean(literals[literals.length - 1 - i]))
                        .toList());
        if (variable.domain().equals(column.values())) return Optional.empty();
        Table domain = Table.builder().row(variable.domain()).allowed();
        return Optional.of(new Constraint("domain", domain, List.of(variable)));
    }

    private Variable newBoolean(int literal) {
        Variable variable = Flattener.auxiliary(rewritten, Domain.range(0, 1));
        columns.put(variable, LiteralColumn.of(literal));
        return variable;
    }

    private List<Constraint> overBits(Constraint constraint) {
        List<Variable> scope = constraint.scope();
        if (scope.stream().noneMatch(bits::containsKey)) return List.of(constraint);
        if (constraint.isSideConstraint())
            return List.of(restate(constraint, constraint.asExpression().replace(this::number)));
        BitColumns split = new BitColumns(scope.stream()
                .mapToInt(variable -> bits.getOrDefault(variable, List.of()).size())
                .toArray());
        Relation relation = constraint.relation() instanceof Mdd mdd ? mdd.asAutomaton() : constraint.relation();
        Optional<? extends Relation> direct = relation instanceof Automaton automaton
                ? Optional.of(split.of(automaton))
                : relation instanceof Table table ? split.of(table) : Optional.empty();
        List<Variable> splitScope = scope.stream()
                .flatMap(variable -> bits.getOrDefault(variable, List.of(variable)).stream())
                .toList();
        if (direct.isPresent()) return List.of(new Constraint(constraint.name(), direct.get(), splitScope));
        return pieces(constraint).stream()
                .map(piece ->
                        new Constraint(constraint.name(), automata(piece, false).plain(), scope(piece)))
                .flatMap(automaton -> overBits(automaton).stream())
                .toList();
    }

    private Expression number(Variable variable) {
        List<Variable> own = bits.get(variable);
        if (own == null) return variable;
        return Expressions.sum(IntStream.range(0, own.size())
                .mapToObj(i -> own.get(i).times(1L << (own.size() - 1 - i)))
                .toList());
    }

    /** Each puts a constraint, or a piece of one, under the variable that it is given. */
    private List<Function<Variable, Constraint>> parts(Proviso proviso) {
        List<Function<Variable, Constraint>> parts = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (constraint.isSideConstraint())
                parts.add(condition -> restate(constraint, proviso.apply(condition, constraint.asExpression())));
            else
                for (LoweredPiece piece : pieces(constraint))
                    parts.add(condition -> under(condition, proviso.bothWays(), piece));
        }
        return parts;
    }

    private Constraint under(Variable condition, boolean bothWays, LoweredPiece piece) {
        List<Variable> scope = new ArrayList<>(scope(piece));
        scope.add(bothWays ? scope.size() : 0, condition);
        DiagramAutomata automata = automata(piece, bothWays);
        return new Constraint(
                piece.constraint().name(), bothWays ? automata.beforeVerdict() : automata.afterCondition(), scope);
    }

    private List<LoweredPiece> pieces(Constraint constraint) {
        Compilation.requireModestDomains(constraint, settings);
        return LoweredPiece.of(constraint, Signature.of(constraint));
    }

    private DiagramAutomata automata(LoweredPiece piece, boolean deterministic) {
        Diagram diagram = piece.diagram();
        if (deterministic || diagram == null)
            diagram = piece.deterministicDiagram(settings.maxNodes(), deterministic ? "iff" : "rewriting a tree", "");
        return new DiagramAutomata(diagram, piece.signature().domainsAt(piece.positions()));
    }

    private static List<Variable> scope(LoweredPiece piece) {
        return IntStream.of(piece.positions())
                .mapToObj(piece.constraint().scope()::get)
                .toList();
    }

    private static Constraint restate(Constraint constraint, Expression meaning) {
        return new Constraint(constraint.name(), constraint.relation().kind(), meaning);
    }
}

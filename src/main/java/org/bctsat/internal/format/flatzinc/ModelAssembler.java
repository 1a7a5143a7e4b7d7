package org.bctsat.internal.format.flatzinc;

import static java.util.Objects.requireNonNull;
import static org.bctsat.internal.format.flatzinc.WideVariables.RADIX;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bctsat.internal.format.flatzinc.Definitions.Definition;
import org.bctsat.internal.format.flatzinc.ParsedFile.Declaration;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Membership;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.OpenDomain;
import org.bctsat.model.Origin;
import org.bctsat.model.Variable;
import org.bctsat.model.WrittenForm;
import org.jspecify.annotations.Nullable;

/** Makes the model of a parsed file. The outputs are its first declarations, under their own names and shapes. */
final class ModelAssembler {
    private static final Expression FALSE = Expression.of(0);
    private static final Expression TRUE = Expression.of(1);
    private static final Place ADDED = new Place("the model");

    private final ParsedFile parsed;
    private final WideVariables wide;
    private final boolean forCounting;
    private final DefinitionInlining inlining;
    private final Model model = new Model();
    private final Map<Variable, Expression> replacements = new HashMap<>();

    /** What each variable of the model is in terms of the file's stand-ins. */
    private final Map<Variable, Expression> meanings = new HashMap<>();

    ModelAssembler(ParsedFile parsed, WideVariables wide, boolean forCounting) {
        this.parsed = parsed;
        this.wide = wide;
        this.forCounting = forCounting;
        inlining = new DefinitionInlining(parsed, wide, forCounting);
        build();
        if (forCounting) model.writtenAs(new WrittenStatements());
    }

    Model model() {
        return model;
    }

    private void build() {
        parsed.outputs().forEach(this::declare);
        for (Declaration declaration : parsed.declarations()) {
            Variable variable = declaration.variable();
            if (!inlining.isInlined(variable) && !replacements.containsKey(variable))
                replacements.put(
                        variable,
                        inlining.bounds(variable).fitsInts()
                                ? newVariable(declaration.name(), domain(declaration))
                                : inTwoParts(declaration));
        }
        replacements.forEach((standIn, own) -> {
            if (own instanceof Variable variable) meanings.put(variable, standIn);
        });
        Set<Statement> spent = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Definition definition : inlining.inlined()) {
            inline(definition);
            spent.add(definition.statement());
        }
        for (Statement statement : parsed.statements()) {
            if (!spent.contains(statement)) post(statement.kind(), statement.place(), replaced(simplified(statement)));
        }
        parsed.objective()
                .ifPresent(objective ->
                        model.optimise(new Objective(replaced(objective.expression()), objective.maximises())));
        parsed.advice().addTo(model, this::replaced);
        noteOpenDomains();
        // A file without outputs was written by hand, and is counted over all its variables.
        if (!forCounting || !parsed.outputs().isEmpty())
            model.project(outputs().stream()
                    .flatMap(output -> output.cells().stream())
                    .flatMap(cell -> cell.variables().stream())
                    .toList());
    }

    /** Over the variables of the model. */
    List<Output> outputs() {
        List<Output> outputs = new ArrayList<>();
        for (Output output : parsed.outputs()) {
            List<Expression> cells = output.cells().stream().map(this::replaced).toList();
            outputs.add(new Output(output.name(), output.indexSets(), output.isBoolean(), cells));
        }
        return outputs;
    }

    /** Variables that the modeller has named come first, since messages show only the first few. */
    private void noteOpenDomains() {
        List<Declaration> open = parsed.declarations().stream()
                .filter(declaration -> wide.isOpen(declaration.variable()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (open.isEmpty()) return;
        Map<Variable, String> names = parsed.userNames();
        open.sort(Comparator.comparing(declaration -> !names.containsKey(declaration.variable())));
        for (Declaration declaration : open) {
            Expression spelled = replaced(declaration.variable());
            Interval range = wide.inferred(declaration.variable());
            if (!(spelled instanceof Variable)) range = WideVariables.highParts(range);
            model.add(new OpenDomain(
                    spelled.variables().get(0),
                    range.low(),
                    range.high(),
                    names.getOrDefault(declaration.variable(), ParsedFile.UNNAMED),
                    declaration.place().toString()));
        }
    }

    private void declare(Output output) {
        List<Expression> cells = output.cells();
        if (cells.isEmpty() || !cells.stream().allMatch(this::fitsCell)) return;
        List<Variable> variables = model.newArray(output.name(), output.shape(), cell -> domain(cells.get(cell)))
                .variables();
        for (int i = 0; i < cells.size(); i++) {
            if (!(cells.get(i) instanceof Variable standIn)) continue;
            meanings.put(variables.get(i), standIn);
            Expression earlier = replacements.putIfAbsent(standIn, variables.get(i));
            if (earlier != null)
                post(
                        "output",
                        parsed.declaration(standIn).place(),
                        variables.get(i).eq(earlier));
        }
    }

    private boolean fitsCell(Expression cell) {
        return !(cell instanceof Variable variable && inlining.isInlined(variable))
                && range(cell).fitsInts();
    }

    private void inline(Definition definition) {
        Variable variable = definition.variable();
        Expression function = replaced(definition.function());
        replacements.put(variable, function);
        if (inlining.staysInDomain(variable)) return;
        Statement statement = definition.statement();
        IntegerSet values = parsed.declaration(variable).values();
        post(
                statement.kind(),
                statement.place(),
                needed(values, range(definition.function())).holds(function));
    }

    /** The values, without those of their bounds that an expression with this range cannot pass. */
    private static IntegerSet needed(IntegerSet values, Interval reached) {
        if (values.hasHoles()) return values;
        Interval declared = values.bounds();
        return IntegerSet.range(new Interval(
                declared.low() <= reached.low() ? -Interval.INFINITY : declared.low(),
                declared.high() >= reached.high() ? Interval.INFINITY : declared.high()));
    }

    private static Expression simplified(Statement statement) {
        List<Expression> sides = statement.sides();
        if (sides.isEmpty() || !sides.get(1).isCondition()) return statement.condition();
        if (sides.get(0).equals(TRUE)) return sides.get(1);
        return sides.get(0).equals(FALSE) ? sides.get(1).not() : statement.condition();
    }

    private Expression replaced(Expression expression) {
        Interrupts.check();
        return expression.replace(variable -> requireNonNull(replacements.get(variable)));
    }

    /** A relation over plain variables is no side constraint, so presolve and counting see all of it. */
    private void post(String kind, Place place, Expression condition) {
        Statement statement = new Statement(kind, place, condition, null);
        String name = statement.name();
        Origin origin = statement.origin();
        if (condition instanceof Membership member
                && !member.tuple().isEmpty()
                && member.tuple().stream().allMatch(ModelAssembler::isPlain)) {
            List<Variable> scope = new ArrayList<>();
            for (Expression term : member.tuple())
                scope.add(term instanceof Variable variable ? variable : newVariable("fixed", domain(term)));
            model.add(new Constraint(name, member.relation(), scope), origin);
        } else {
            model.add(
                    new Constraint(name, kind, wide.areAny() ? WideCodes.withNarrowTuples(condition) : condition),
                    origin);
        }
    }

    private static boolean isPlain(Expression term) {
        return term instanceof Variable
                || (term instanceof Expression.Constant constant && constant.value() == (int) constant.value());
    }

    private Domain domain(Expression cell) {
        return cell instanceof Variable variable
                ? domain(parsed.declaration(variable))
                : range(cell).ints();
    }

    private Domain domain(Declaration declaration) {
        Interval bounds = inlining.bounds(declaration.variable());
        Domain values = declaration.values().ints().intersection(bounds.ints());
        if (!values.isEmpty()) return values;
        post("empty domain", declaration.place(), FALSE);
        return Domain.of(0);
    }

    /** A number beyond 32 bits, as two digits of which the high one comes first. */
    private Expression inTwoParts(Declaration declaration) {
        Variable standIn = declaration.variable();
        IntegerSet values = declaration.values().within(inlining.bounds(standIn));
        if (values.ranges().isEmpty()) return newVariable(declaration.name(), domain(declaration));
        Domain.Builder highs = Domain.builder();
        Domain.Builder lows = Domain.builder();
        for (Interval range : values.ranges()) {
            Interval high = WideVariables.highParts(range);
            highs.add(high.ints());
            if (high.isSingle() && !wide.isOpen(standIn))
                lows.add(Math.floorMod(range.low(), RADIX), Math.floorMod(range.high(), RADIX));
            else lows.add(0, RADIX - 1);
        }
        Variable high = newVariable(declaration.name() + "_high", highs.build());
        Variable low = newVariable(declaration.name() + "_low", lows.build());
        Expression radix = Expression.of(RADIX);
        Expression remainder = standIn.mod(radix).plus(RADIX).mod(radix);
        meanings.put(low, remainder);
        meanings.put(high, standIn.minus(remainder).div(radix));
        Expression number = high.times(RADIX).plus(low);
        // An assumed bound must not be a constraint, which would pass for one of the modeller's.
        IntegerSet allowed = wide.isOpen(standIn) ? declaration.values().within(wide.inferred(standIn)) : values;
        Interval spelled =
                Enclosure.of(number, digit -> Interval.of(digit.domain())).range();
        post("domain", declaration.place(), needed(allowed, spelled).holds(number));
        return number;
    }

    private Interval range(Expression expression) {
        return Enclosure.of(expression, inlining::bounds).range();
    }

    private Variable newVariable(String name, Domain domain) {
        String unused = name;
        while (model.declaration(unused).isPresent())
            unused += "_" + model.variables().size();
        return model.newVariable(unused, domain);
    }

    /** The statements of a file, before any has been inlined or has given a variable its bounds. */
    private final class WrittenStatements implements WrittenForm {
        private @Nullable Model listing;

        @Override
        public synchronized Model listing() {
            if (listing == null) {
                Model all = model.withoutConstraints();
                for (Statement statement : parsed.statements()) {
                    Expression condition = replaced(statement.condition());
                    all.add(new Constraint(statement.name(), statement.kind(), condition), statement.origin());
                }
                listing = all;
            }
            return listing;
        }

        @Override
        public Model part(BitSet constraints, List<Expression> conditions) {
            ParsedFile part = parsed.declarationsOnly();
            constraints.stream().mapToObj(parsed.statements()::get).forEach(part::add);
            Map<Variable, Expression> known = new HashMap<>(meanings);
            for (Expression condition : conditions) {
                // A variable that the file does not declare, such as a spreadsheet's column, gets a stand-in now.
                Expression inFile = condition.replace(variable -> known.computeIfAbsent(
                        variable, added -> part.declare(added.name(), IntegerSet.of(added.domain()), ADDED)));
                part.add(new Statement("condition", ADDED, inFile, null));
            }
            return new ModelAssembler(part, new WideVariables(part, Integer.MAX_VALUE), false).model();
        }
    }
}

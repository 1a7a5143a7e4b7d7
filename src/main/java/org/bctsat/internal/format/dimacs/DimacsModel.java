package org.bctsat.internal.format.dimacs;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.error.InputException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.format.answer.Claim;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.internal.support.io.TextDecoder;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;
import org.bctsat.model.SoftConstraint;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/** DIMACS or WCNF as a model: a variable over 0 and 1 for each Boolean, and a constraint for each clause. */
public final class DimacsModel {
    private static final String KIND = "clause";
    private static final String NAME = "DIMACS clause at line ";
    private static final Domain BOOLEAN = Domain.range(0, 1);
    private static final Pattern NUMBER = Pattern.compile("[1-9]\\d*");
    /** On the low side, so that only a hopeless header is refused, but at once. */
    private static final int BYTES_PER_VARIABLE = 200;

    private record Clause(int[] literals, long weight, int line) {}

    private final String file;
    private final Model model = new Model();
    /** Made once for each Boolean, since clauses repeat them. */
    private final List<Expression> negations = new ArrayList<>();

    private DimacsModel(String file) {
        this.file = file;
    }

    public static Model read(InputStream in, String file, ReadingRules rules) throws IOException {
        Comments comments = new Comments();
        DimacsReader reader = new DimacsReader(file, rules.decode(in, file), comments);
        // Names may follow the clauses, and WCNF need not say how many Booleans it has.
        List<Clause> clauses = new ArrayList<>();
        reader.readClauses(
                (clause, weight) -> clauses.add(new Clause(clause.toIntArray(), weight, reader.clauseLine())));
        if (comments.texts().stream().anyMatch(text -> text.startsWith("p weight ")))
            rules.warnings().accept(file + ": the 'c p weight' lines are skipped, and each solution counts once");
        DimacsModel result = new DimacsModel(file);
        result.declare(reader.variables(), new BooleanNames(comments.texts()), rules.limits());
        clauses.forEach(result::add);
        if (reader.isWeighted() && result.model.softConstraints().isEmpty()) result.model.minimise(Expression.of(0));
        int[] shown = comments.shown(reader.variables()).orElse(null);
        if (shown != null)
            result.model.project(IntStream.of(shown).mapToObj(result::variable).toList());
        return result.model;
    }

    /** Whether the variables are Booleans without names, whose values are then written as SAT solvers write them. */
    public static boolean isNumbered(Model model) {
        return !model.variables().isEmpty()
                && model.variables().stream()
                        .allMatch(variable -> NUMBER.matcher(variable.name()).matches()
                                && variable.symbols().isEmpty()
                                && variable.domain().equals(BOOLEAN));
    }

    /** Such as {@code 1 -2 3 0}, for a model that {@link #isNumbered}. */
    public static String literals(Solution solution) {
        return solution.model().variables().stream()
                .map(variable -> (solution.value(variable) == 0 ? "-" : "") + variable.name() + " ")
                .collect(Collectors.joining("", "", "0"));
    }

    /** Whether the model was read from such a file, so that Boolean 1 is its first variable. */
    public static boolean isSourceOf(Model model) {
        Stream<String> hard = model.constraints().stream().map(Constraint::name);
        Stream<String> soft = model.softConstraints().stream().map(SoftConstraint::name);
        return isNumbered(model)
                || Stream.concat(hard, soft).findFirst().orElse("").startsWith(NAME);
    }

    /** The last model in a SAT or MaxSAT solver's output, if there is one. */
    public static List<Claim> claims(String output, String file, Model model) {
        Source source = Source.of(file, new ByteArrayInputStream(output.getBytes(StandardCharsets.UTF_8)));
        SatAnswer answer = SatAnswer.read(
                source, model.variables().size(), model.objective().isPresent());
        Assignment assignment = answer.model();
        if (assignment == null) return List.of();
        Map<Variable, String> values = new LinkedHashMap<>();
        answer.stated().stream()
                .forEach(number ->
                        values.put(model.variables().get(number - 1), assignment.satisfies(number) ? "1" : "0"));
        List<BigDecimal> cost = answer.cost() == null ? List.of() : List.of(new BigDecimal(answer.cost()));
        return List.of(new Claim(1, values, List.of(new Claim.StatedCost(1, cost))));
    }

    private void declare(int count, BooleanNames names, InputLimits limits) {
        limits.checkArraySize(count, () -> file + ": the variables run");
        InputLimits.checkMemory(count, BYTES_PER_VARIABLE, () -> file + ": the variables");
        for (int number = 1; number <= count; number++) {
            String name = names.of(number);
            if (name.indexOf(TextDecoder.UNDECODABLE) >= 0)
                throw new InputException(file, "the name of Boolean " + number + ": " + TextDecoder.WRONG_ENCODING);
            negations.add(new Place(file)
                    .locate(() -> model.newVariable(name, BOOLEAN))
                    .not());
        }
    }

    private void add(Clause clause) {
        Interrupts.check();
        List<Expression> literals = new ArrayList<>(clause.literals.length);
        for (int literal : clause.literals) literals.add(literal > 0 ? variable(literal) : negations.get(-literal - 1));
        Constraint constraint = new Constraint(NAME + clause.line, KIND, Expressions.any(literals));
        if (clause.weight == DimacsReader.HARD)
            model.add(constraint, new Origin(KIND, Optional.empty(), file, clause.line));
        else model.addSoft(constraint, clause.weight);
    }

    private Variable variable(int number) {
        return model.variables().get(number - 1);
    }
}

package org.bctsat;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.error.InputException;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.format.dimacs.BooleanNames;
import org.bctsat.internal.format.dimacs.DimacsFile;
import org.bctsat.internal.format.dimacs.DimacsWriter;
import org.bctsat.internal.strength.CheckedCnf;
import org.bctsat.internal.strength.DomainsByClauses;
import org.bctsat.internal.strength.DomainsBySearch;
import org.bctsat.internal.strength.InputMaps;
import org.bctsat.internal.strength.Strengthening;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/** Anyone's clauses, for {@link StrengthChecker} or a {@link Propagator}. They never change. */
public final class DimacsCnf {
    private final String name;
    private final DimacsFile file;
    private final int[] given;
    private final @Nullable Model model;
    private final @Nullable ValueLiterals literals;
    /** Kept, so that {@link #variables} and {@link #propagator} speak of the same model. */
    private @Nullable ValueMap shown;

    private DimacsCnf(
            String name, DimacsFile file, int[] given, @Nullable Model model, @Nullable ValueLiterals literals) {
        this.name = name;
        this.file = file;
        this.given = given;
        this.model = model;
        this.literals = literals;
    }

    /**
     * Its inputs are those of its {@code c p show} lines or value map, if it has any.
     *
     * @throws InputException if the file is malformed
     */
    public static DimacsCnf read(Path file) {
        return read(Source.of(file));
    }

    /** Like {@link #read(Path)}. The name is for messages, and the stream is left open. */
    public static DimacsCnf read(InputStream in, String name) {
        return read(Source.of(name, in));
    }

    /** Clauses of DIMACS literals. The inputs are the Booleans of the function that they encode. */
    public static DimacsCnf of(List<int[]> clauses, int... inputs) {
        StoredFormula formula = new StoredFormula(IntStream.of(inputs).max().orElse(0));
        clauses.forEach(formula::addClause);
        requireAmong(formula, inputs);
        DimacsFile file =
                new DimacsFile(formula, Optional.of(inputs.clone()), Optional.empty(), Integer::toString, List.of());
        return new DimacsCnf("the clauses", file, inputs.clone(), null, null);
    }

    static DimacsCnf read(Source source) {
        return new DimacsCnf(source.name(), DimacsFile.read(source), new int[0], null, null);
    }

    /**
     * The same with other inputs. Given none, they stay as they are.
     *
     * @throws InputException if one is not among the clauses' variables
     */
    public DimacsCnf withInputs(int... inputs) {
        if (inputs.length == 0) return this;
        return new DimacsCnf(
                name, file, new Place(name).locate(() -> requireAmong(file.formula(), inputs)), model, literals);
    }

    /**
     * The same, with the claim that the clauses admit exactly a model's solutions. Its variables are those of the same
     * names in the value map. Without such a map, or with inputs of the caller's, they must be over 0 and 1, and the
     * inputs stand for them in order.
     */
    public DimacsCnf against(Model model) {
        return new DimacsCnf(name, file, given, model.copy(), null);
    }

    /** Like {@link #against(Model)}, for clauses that may take for granted that one literal of each variable is true. */
    public DimacsCnf against(Model model, ValueLiterals literals) {
        return new DimacsCnf(name, file, given, model.copy(), literals);
    }

    /** If none have been named, every Boolean that some clause has. */
    public int[] inputs() {
        return IntStream.of(declaredInputs()
                        .orElseGet(
                                () -> CheckedCnf.usedBy(file.formula()).stream().toArray()))
                .distinct()
                .toArray();
    }

    /**
     * What a {@link #propagator} speaks of: the variables of the value map, or else a variable over 0 and 1 for each
     * input, named by a comment such as {@code c 2 Rack} or else by its number.
     */
    public Model variables() {
        return shown().model();
    }

    /** Compares unit propagation with the values that are in some model, as if the clauses were one constraint. */
    public Propagator propagator(Options options) {
        Plan plan = options.snapshot().refusingReference();
        ValueMap values = shown();
        return plan.timed(() -> new Propagator(
                values.model(),
                plan,
                new DomainsByClauses(file.formula(), values, file::vocabulary),
                allowed -> DomainsBySearch.of(
                        file.formula(), values, variable -> allowed.getOrDefault(variable, Domain.all()))));
    }

    /** Writes DIMACS, with the comments that were read, whole or not at all. A name in .gz, .xz, .lzma or .bz2 is compressed. */
    public void write(Path target) throws IOException {

        List<String> comments = new ArrayList<>(file.comments());
        if (given.length > 0 && comments.stream().noneMatch(text -> text.matches("(p\\s+show|ind)[\\s\\d]*")))
            comments.add(
                    IntStream.of(given).mapToObj(Integer::toString).collect(Collectors.joining(" ", "p show ", " 0")));
        OutputFile.write(target, out -> DimacsWriter.write(comments, file.formula(), out));
    }

    DimacsCnf plus(List<int[]> clauses) {
        return new DimacsCnf(name, file.with(Strengthening.plus(file.formula(), clauses)), given, model, literals);
    }

    /** Those that the clauses are claimed to encode. */
    List<Constraint> constraints() {
        return model == null ? List.of() : model.constraints();
    }

    /** Throws {@link InputException} if the inputs are missing or do not fit the model. */
    CheckedCnf forChecking() {
        if (model != null) return new Place(name).locate(() -> withClaim(requireNonNull(model)));
        int[] inputs = requiredInputs();
        CheckedCnf numbered = CheckedCnf.of(file.formula(), inputs, file.vocabulary());
        return file.values()
                .map(values -> new CheckedCnf(file.formula(), inputs, file::vocabulary, values, null))
                .filter(CheckedCnf::inputsNameValues)
                .orElse(numbered);
    }

    private CheckedCnf withClaim(Model target) {
        ValueLiterals map = literals;
        ValueMap values;
        if (map != null) {
            values = InputMaps.byLiterals(
                    target,
                    variable -> variable.domain()
                            .values()
                            .map(value -> map.literal(variable, value))
                            .toArray());
            requireAmong(file.formula(), values.booleans());
        } else if (given.length == 0 && file.values().isPresent()) {
            values = InputMaps.byName(target, file.values().get());
        } else {
            values = InputMaps.inOrder(
                    target, IntStream.of(requiredInputs()).distinct().toArray());
        }
        int[] inputs = map != null && given.length == 0 ? values.booleans() : requiredInputs();
        return new CheckedCnf(
                file.formula(),
                inputs,
                file::vocabulary,
                values,
                new CheckedCnf.Claim(target.variables(), map == null));
    }

    private synchronized ValueMap shown() {
        if (shown == null)
            shown = given.length > 0
                    ? InputMaps.numbered(inputs())
                    : file.values().orElseGet(this::named);
        return shown;
    }

    private ValueMap named() {
        BooleanNames names = new BooleanNames(file.comments());
        // A feature that no clause mentions is still a feature.
        IntStream features =
                names.booleans().filter(each -> each <= file.formula().size().variables());
        IntStream all =
                IntStream.concat(IntStream.of(inputs()), features).distinct().sorted();
        int[] booleans = file.inputs().isPresent() ? inputs() : all.toArray();
        Model variables = new Model();
        for (int each : booleans)
            new Place(name).locate(() -> variables.newVariable(names.of(each), Domain.range(0, 1)));
        return InputMaps.inOrder(variables, booleans);
    }

    private Optional<int[]> declaredInputs() {
        return given.length > 0 ? Optional.of(given) : file.inputs();
    }

    private int[] requiredInputs() {
        return declaredInputs()
                .orElseThrow(() -> new InputException(
                        name, "has no 'c p show' line, so its inputs must be given, as with --inputs 1..8"));
    }

    /** Returns a copy. */
    private static int[] requireAmong(Formula formula, int[] inputs) {
        for (int input : inputs) {
            if (input < 1 || input > formula.size().variables())
                throw new IllegalArgumentException("the input " + input + " is not among the "
                        + formula.size().variables() + " variables");
        }
        return inputs.clone();
    }
}

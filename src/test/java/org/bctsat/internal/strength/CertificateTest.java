package org.bctsat.internal.strength;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.CompiledRelation;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.encoding.MddEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.ExpressionBdd;
import org.bctsat.internal.strength.bdd.Inclusion;
import org.bctsat.internal.strength.bdd.TupleAutomaton;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.certificate.Certificate;
import org.bctsat.internal.strength.certificate.CertificateChecker;
import org.bctsat.internal.strength.certificate.ClauseIndex;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.ClauseMutations;
import org.bctsat.testing.ExhaustiveChecker;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The certificate's checker alone. In the whole checker, other methods would hide a proof that is wrong or missing. */
class CertificateTest {
    private static final List<ConstraintEncoding> CERTIFIED = List.of(
            AutoEncoding.DOMAIN_CONSISTENCY,
            AutoEncoding.PROPAGATION_COMPLETENESS,
            TreeEncoding.SUPPORT,
            TreeEncoding.PARTIAL_SUPPORT,
            TreeEncoding.MINIMAL_SUPPORT,
            TreeEncoding.DIRECT,
            MddEncoding.BASIC_PATH,
            MddEncoding.NNF_PATH,
            MddEncoding.LEVEL_PATH,
            MddEncoding.COMPLETE_PATH);

    /** A constraint's clauses, and the certificate that comes with them. */
    private record Certified(
            CheckedCnf cnf, List<int[]> clauses, List<int[]> values, Certificate certificate, boolean isPromised) {
        static Certified of(Model model, ConstraintEncoding encoding, Reducer reducer) {
            Settings settings = new Settings(encoding, reducer, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {})
                    .with(Tuning.DEFAULT.with(Tunables.PRIMES_POINTS, 0))
                    .withCertificates();
            Compilation compilation = Compilation.of(model.constraints(), settings);
            CheckedCnf cnf = CheckedCnf.of(compilation, compilation.groups().get(0));
            CertificateBuilder builder = new CertificateBuilder();
            cnf.formula().emit(builder);
            List<int[]> values = cnf.valueLiterals().orElseThrow();
            Certificate certificate = builder.build(values, new ClauseIndex(cnf.variables(), builder.clauses()));
            CompiledRelation relation = compilation.groups().get(0).relation();
            return new Certified(
                    cnf,
                    builder.clauses(),
                    values,
                    certificate,
                    relation.weakness().isEmpty() && !relation.method().contains("forbidden row"));
        }

        TupleSpace space() {
            return new TupleSpace(
                    new Bdd(1 << 20),
                    cnf.domains(),
                    IntStream.range(0, values.size()).toArray());
        }
    }

    static List<ConstraintEncoding> certified() {
        // Under the direct encoding, propagation does not see that a value is unsupported, as a certificate needs.
        return CERTIFIED.stream()
                .filter(encoding -> encoding != TreeEncoding.DIRECT)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("certified")
    void provesTheMeaningAndTheDeclaredStrength(ConstraintEncoding encoding) {
        for (long seed = 0; seed < 200; seed++) {
            Model model =
                    seed % 2 == 0 ? new RandomModels(seed).oneConstraint(4) : new RoomyModels(seed).oneConstraint();
            Certified own = Certified.of(model, encoding, seed % 3 == 0 ? Reducer.NONE : Reducer.BY_AREA);
            if (!own.isPromised) continue;
            String message = "seed " + seed;
            CertificateChecker checker = CertificateChecker.accept(
                            new ClauseIndex(own.cnf.variables(), own.clauses), own.values, own.certificate)
                    .orElseThrow(() -> new AssertionError(message));
            Set<Strength> proved = checker.strength(EnumSet.allOf(Strength.class), new Bdd(1 << 20));
            assertTrue(proved.containsAll(encoding.strength()), message + ": " + proved);
            TupleSpace space = own.space();
            assertEquals(
                    ExpressionBdd.solutions(own.cnf.values().model().constraints(), space),
                    checker.tuples(space),
                    message);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void acceptsNothingFalseAfterAMutation(boolean ofCertificate) {
        int tried = 0;
        int accepted = 0;
        int weakened = 0;
        for (int seed = 0; tried < 6000; seed++) {
            RandomModels random = new RandomModels(seed);
            ConstraintEncoding encoding = seed % 4 == 0
                    ? List.of(AutoEncoding.values()).get(random.between(0, 2))
                    : CERTIFIED.get(random.between(0, CERTIFIED.size() - 1));
            Certified own = Certified.of(
                    seed % 8 == 0 ? forbiddenRows(random) : random.oneConstraint(3), encoding, Reducer.BY_AREA);
            if (own.cnf.variables() > 20 || own.cnf.variables() < 3) continue;
            for (int mutant = 0; mutant < 20; mutant++, tried++) {
                // A spoilt certificate is most dangerous beside clauses that are wrong too.
                List<int[]> clauses = ofCertificate && mutant % 2 == 0
                        ? own.clauses
                        : ClauseMutations.mutate(own.clauses, own.cnf.variables(), random);
                Certificate certificate = ofCertificate ? spoil(own, random) : own.certificate;
                CertificateChecker checker = CertificateChecker.accept(
                                new ClauseIndex(own.cnf.variables(), clauses), own.values, certificate)
                        .orElse(null);
                if (checker == null) continue;
                accepted++;
                if (!assertTruthful(checker, own, clauses, "seed " + seed + ", mutant " + mutant)
                        .containsAll(encoding.strength())) weakened++;
            }
        }
        // Each accepted mutant has been held against exhaustive search. This guards against there being too few.
        assertTrue(
                accepted > (ofCertificate ? 1300 : 3000) && weakened > (ofCertificate ? 150 : 300),
                accepted + " accepted, " + weakened + " with less strength");
    }

    private static Set<Strength> assertTruthful(
            CertificateChecker checker, Certified own, List<int[]> clauses, String message) {
        ExhaustiveChecker oracle = new ExhaustiveChecker(own.cnf.variables(), clauses, own.cnf.inputs());
        TupleSpace space = own.space();
        int tuples = checker.tuples(space);
        for (List<Integer> tuple : BruteForce.tuples(own.values.stream()
                .map(values -> Domain.range(0, values.length - 1))
                .toList())) {
            int point = space.bdd()
                    .all(IntStream.range(0, tuple.size())
                            .map(i -> space.at(i, tuple.get(i)))
                            .toArray());
            int[] literals = IntStream.range(0, tuple.size())
                    .map(i -> own.values.get(i)[tuple.get(i)])
                    .toArray();
            assertEquals(
                    oracle.hasModel(literals), space.bdd().and(point, tuples) != Bdd.FALSE, message + ", " + tuple);
        }
        assertSameAsAutomata(checker, own, space, message);
        for (int[] values : own.values) {
            assertFalse(
                    oracle.hasModel(
                            IntStream.of(values).map(literal -> -literal).toArray()),
                    message);
            for (int i = 0; i < values.length; i++) {
                for (int j = 0; j < i; j++) assertFalse(oracle.hasModel(values[i], values[j]), message);
            }
        }
        Set<Strength> levels = checker.strength(EnumSet.allOf(Strength.class), new Bdd(1 << 20));
        for (Strength level : levels) {
            if (levels.stream().noneMatch(other -> other != level && other.implies(level)))
                assertTrue(oracle.holds(level), message + ", " + level);
        }
        return levels;
    }

    /** The comparison without diagrams gives the same answer as that with them. */
    private static void assertSameAsAutomata(
            CertificateChecker checker, Certified own, TupleSpace space, String message) {
        Constraint constraint = own.cnf.values().model().constraints().get(0);
        int[] order = constraint.scope().stream().mapToInt(Variable::index).toArray();
        List<Domain> domains = constraint.scope().stream().map(Variable::domain).toList();
        TupleAutomaton meant = TupleAutomaton.of(constraint.relation(), domains).orElse(null);
        TupleAutomaton admitted = order.length == own.values.size() && !checker.deniesTuples()
                ? checker.automaton(order, space.bdd())
                : null;
        if (meant == null || admitted == null) return;
        Bdd bdd = space.bdd();
        int solutions = ExpressionBdd.solutions(List.of(constraint), space);
        int differing =
                bdd.or(bdd.without(solutions, checker.tuples(space)), bdd.without(checker.tuples(space), solutions));
        Optional<int[]> found = Inclusion.difference(
                admitted,
                meant,
                domains.stream().mapToInt(domain -> (int) domain.size()).toArray(),
                bdd);
        assertEquals(differing != Bdd.FALSE, found.isPresent(), message);
        found.ifPresent(tuple -> assertNotEquals(
                Bdd.FALSE,
                bdd.and(
                        differing,
                        bdd.all(IntStream.range(0, tuple.length)
                                .map(place -> space.at(order[place], tuple[place]))
                                .toArray())),
                message));
    }

    /** Here the certificate is right for its clauses, but the constraint is another. */
    @Test
    void aCircuitIsToldApartFromAnotherConstraint() {
        int[] byAutomata = new int[2];
        for (long seed = 0; seed < 1000; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            for (Domain domain : random.domains(random.between(1, 4)))
                model.newVariable("x" + model.variables().size(), domain);
            Model other = model.copy();
            model.add(random.layered(model.variables().size()), model.variables());
            other.add(random.layered(model.variables().size()), model.variables());
            Certified own = Certified.of(
                    model, seed % 2 == 0 ? AutoEncoding.DOMAIN_CONSISTENCY : TreeEncoding.SUPPORT, Reducer.BY_AREA);
            if (!own.isPromised) continue;
            CheckedCnf claimed = new CheckedCnf(
                    own.cnf.formula(),
                    own.cnf.inputs(),
                    own.cnf.vocabulary(),
                    InputMaps.byName(other, own.cnf.values()),
                    own.cnf.claim());
            boolean same = BruteForce.solutions(model).equals(BruteForce.solutions(other));
            try (LoadedCnf loaded = new LoadedCnf(claimed)) {
                MeaningAnalysis meaning = new MeaningAnalysis(claimed, new Random(seed));
                Optional<Consumer<Bdd>> way =
                        meaning.byAutomata(loaded, loaded.checkCertificate().orElseThrow());
                if (way.isPresent()) {
                    way.get().accept(new Bdd(1 << 20));
                    assertEquals(same, meaning.proof().isPresent(), "seed " + seed);
                    assertEquals(!same, meaning.difference().isPresent(), "seed " + seed);
                    byAutomata[same ? 1 : 0]++;
                }
            }
            CnfAnalysis analysis = new CnfAnalysis(claimed, seed);
            BudgetScheduler.run(
                    List.of(analysis),
                    Set.of(Strength.WEAK_CONSISTENCY),
                    Deadline.after(Duration.ofMinutes(10)),
                    new Settings(
                            AutoEncoding.DOMAIN_CONSISTENCY,
                            Reducer.BY_AREA,
                            1,
                            Long.MAX_VALUE,
                            Long.MAX_VALUE,
                            step -> {}));
            assertEquals(same, analysis.meaning().proof().isPresent(), "seed " + seed);
            assertEquals(!same, analysis.meaning().difference().isPresent(), "seed " + seed);
        }
        assertTrue(
                byAutomata[0] > 400 && byAutomata[1] > 50,
                "differing and equal by automata: " + Arrays.toString(byAutomata));
    }

    /** The clauses have no model, and the certificate says that every tuple has one. */
    @Test
    void aHiddenVariableWithoutValuesCannotExcuseClauses() {
        ClauseIndex clauses = new ClauseIndex(2, List.of(new int[] {2}, new int[] {-2}));
        Certificate forged = new Certificate(
                List.of(new int[0]),
                List.of(new Certificate.Gate(true, Certificate.TRUE, new int[0])),
                List.of(new Certificate.ValueSet(2, 1, Domain.of(0))));
        assertEquals(Optional.empty(), CertificateChecker.accept(clauses, List.of(new int[] {-1, 1}), forged));
    }

    private static Model forbiddenRows(RandomModels random) {
        Model model = new Model();
        List<Variable> scope =
                model.newArray("x", Domain.range(0, random.between(1, 3)), 3).variables();
        int[][] rows = Stream.generate(() ->
                        IntStream.generate(() -> random.between(0, 2)).limit(3).toArray())
                .limit(random.between(1, 6))
                .toArray(int[][]::new);
        model.add(Table.forbidding(rows), scope);
        return model;
    }

    private static Certificate spoil(Certified own, RandomModels random) {
        List<int[]> hidden = new ArrayList<>(own.certificate.hidden());
        List<Certificate.Gate> gates = new ArrayList<>(own.certificate.gates());
        List<Certificate.ValueSet> sets = new ArrayList<>(own.certificate.sets());
        int literal = switch (random.between(0, 9)) {
            case 0 -> Certificate.TRUE;
            case 1 -> Certificate.UNNAMED;
            default -> random.between(1, own.cnf.variables() + 1) * (random.between(0, 3) == 0 ? -1 : 1);
        };
        int leaves = Stream.concat(own.values.stream(), hidden.stream())
                .mapToInt(values -> values.length)
                .sum();
        int place = random.between(0, gates.size() - 1);
        Certificate.Gate gate = gates.get(place);
        IntArrayList children = new IntArrayList(gate.children());
        int kind = random.between(0, 7);
        if (kind <= 1 && !children.isEmpty()) children.removeInt(random.between(0, children.size() - 1));
        if (kind == 1 || kind == 2) children.add(random.between(0, leaves + place));
        gates.set(
                place,
                new Certificate.Gate(
                        gate.isAnd() != (kind == 3), kind == 4 ? literal : gate.literal(), children.toIntArray()));
        if (kind == 5 && !sets.isEmpty())
            literal = sets.remove(random.between(0, sets.size() - 1)).literal();
        if (kind == 5 || kind == 6)
            sets.add(new Certificate.ValueSet(
                    literal, random.between(0, own.values.size() + hidden.size()), random.domain()));
        if (kind == 7 && !hidden.isEmpty()) {
            int variable = random.between(0, hidden.size() - 1);
            int[] values = hidden.get(variable).clone();
            if (values.length > 0) values[random.between(0, values.length - 1)] = literal;
            hidden.set(variable, values);
        }
        return new Certificate(hidden, gates, sets);
    }
}

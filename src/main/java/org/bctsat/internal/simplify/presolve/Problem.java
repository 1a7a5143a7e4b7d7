package org.bctsat.internal.simplify.presolve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Lowering;
import org.bctsat.internal.relation.diagram.Relabelling;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** What is to be compiled: some constraints, and the values that their variables are encoded over. */
public final class Problem {
    /**
     * A relation over given domains.
     *
     * @param pieces its diagrams if they are at hand, or else none
     */
    public record Source(Signature signature, List<Lowering.Piece> pieces) {
        /** Whether the signature's domains lie within its own. */
        boolean covers(Signature narrower) {
            return IntStream.range(0, signature.domains().size())
                    .allMatch(i -> narrower.domains()
                            .get(i)
                            .without(signature.domains().get(i))
                            .isEmpty());
        }

        /** The diagrams for a signature that it covers: its own, trimmed, or else new ones. */
        public List<Lowering.Piece> piecesFor(Signature narrower) {
            return pieces.isEmpty() ? Lowering.lower(narrower) : restrictedTo(narrower).pieces;
        }

        /** For a signature that it covers. */
        Source restrictedTo(Signature narrower) {
            if (narrower.equals(signature)) return this;
            List<Lowering.Piece> trimmed = new ArrayList<>();
            for (Lowering.Piece piece : pieces) {
                List<Domain> domains = narrower.domainsAt(piece.positions());
                trimmed.add(new Lowering.Piece(Relabelling.restrict(piece.diagram(), domains), piece.positions()));
            }
            return new Source(narrower, trimmed);
        }

        long transitions() {
            return pieces.stream()
                    .mapToLong(piece -> piece.diagram().transitions())
                    .sum();
        }
    }

    /** The constraints of one signature. Their source may have a few values more, if that lets it serve others too. */
    public record Batch(Signature signature, List<Constraint> constraints, Source source) {}

    /** No variable has a value left. */
    public static final Problem REFUTED = new Problem(variable -> ValueClasses.eachAlone(Domain.of()), List.of());

    private final Function<Variable, ValueClasses> values;
    private final List<Batch> batches;

    Problem(Function<Variable, ValueClasses> values, List<Batch> batches) {
        this.values = values;
        this.batches = batches;
    }

    /** Over the declared domains. */
    public static Problem asWritten(List<Constraint> constraints) {
        return of(constraints, variable -> ValueClasses.eachAlone(variable.domain()));
    }

    static Problem of(List<Constraint> constraints, Function<Variable, ValueClasses> values) {
        Map<Signature, List<Constraint>> bySignature = new LinkedHashMap<>();
        for (Constraint constraint : constraints) {
            Interrupts.check();
            Signature signature =
                    Signature.of(constraint, variable -> values.apply(variable).representatives());
            bySignature.computeIfAbsent(signature, unseen -> new ArrayList<>()).add(constraint);
        }
        List<Batch> batches = new ArrayList<>();
        bySignature.forEach(
                (signature, alike) -> batches.add(new Batch(signature, alike, new Source(signature, List.of()))));
        return new Problem(values, batches);
    }

    /** With the constraints of another problem, which are all on the variables from this index on. */
    public Problem with(Problem more, int firstVariable) {
        return new Problem(
                variable -> (variable.index() < firstVariable ? this : more).values(variable),
                Stream.concat(batches.stream(), more.batches.stream()).toList());
    }

    /** With only some of its batches. */
    public Problem only(List<Batch> some) {
        return new Problem(values, some);
    }

    /** If some variable of the model has none, the model has no solution. */
    public ValueClasses values(Variable variable) {
        return values.apply(variable);
    }

    public List<Batch> batches() {
        return batches;
    }

    /** Those that some constraint mentions, in the model's order. */
    public List<Variable> variables() {
        return batches.stream()
                .flatMap(batch -> batch.constraints().stream())
                .flatMap(constraint -> constraint.scope().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
    }
}

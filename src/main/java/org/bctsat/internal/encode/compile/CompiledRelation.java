package org.bctsat.internal.encode.compile;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.auto.SearchBudget;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.encoding.Naming;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.jspecify.annotations.Nullable;

/** The clauses for every constraint of one signature. */
public final class CompiledRelation {
    private final Signature signature;
    private final List<EncodedPiece> parts;
    private final ConstraintEncoding encoding;
    private final @Nullable String weakness;

    private CompiledRelation(Signature signature, List<EncodedPiece> parts, ConstraintEncoding encoding) {
        this.signature = signature;
        this.parts = parts;
        this.encoding = encoding;
        if (parts.size() > 1) {
            weakness = "its forbidden rows overlap too much for one diagram, so they were split into " + parts.size()
                    + " parts";
        } else if (parts.get(0).positions().length > signature.distinctPositions().length) {
            weakness = "a variable occurs twice in its scope";
        } else {
            weakness = null;
        }
    }

    static CompiledRelation of(Constraint example, Problem.Source source, Settings settings, SearchBudget budget) {
        List<EncodedPiece> pieces =
                EncodedPiece.of(source.signature(), () -> LoweredPiece.of(example, source), settings, budget);
        long auxiliaries = pieces.stream()
                .mapToLong(piece -> piece.template().size().variables())
                .sum();
        if (auxiliaries > settings.auxiliaries().most()) {
            throw new LimitException(
                    LimitException.Limit.AUXILIARIES,
                    "the " + example + " takes " + SizeLimit.grouped(auxiliaries) + " new Booleans under the "
                            + settings.encoding() + " encoding, but the cap is "
                            + settings.auxiliaries().most());
        }
        return new CompiledRelation(
                source.signature(),
                settings.certifying()
                        ? pieces
                        : pieces.stream().map(EncodedPiece::withoutStructure).toList(),
                settings.encoding());
    }

    /** The same clauses, for variables that may lack some of the values. */
    CompiledRelation narrowedTo(Signature narrow) {
        if (narrow.equals(signature)) return this;
        return new CompiledRelation(
                narrow,
                parts.stream().map(part -> part.narrowed(signature, narrow)).toList(),
                encoding);
    }

    Signature signature() {
        return signature;
    }

    /** The name of the encoding, or what {@code auto} chose. */
    public String method() {
        return parts.stream().map(EncodedPiece::method).distinct().collect(Collectors.joining("; "));
    }

    public StageSizes stages() {
        return parts.stream().map(EncodedPiece::stages).reduce(StageSizes.ZERO, StageSizes::plus);
    }

    /** Of the clauses for one constraint. */
    public CnfSize size() {
        return parts.stream().map(part -> part.template().size()).reduce(CnfSize.ZERO, CnfSize::plus);
    }

    /** What is promised. */
    public Set<Strength> strength() {
        return weakness == null ? encoding.strength() : EnumSet.noneOf(Strength.class);
    }

    /** Why the encoding's usual strength is not promised. Arc consistency on the trees then falls short too. */
    public Optional<String> weakness() {
        return Optional.ofNullable(weakness);
    }

    List<EncodedPiece> parts() {
        return parts;
    }

    /** Takes the Booleans of the variable at each place in the scope. */
    public void write(IntFunction<int[]> booleansAt, ClauseWriter out) {
        for (EncodedPiece part : parts) {
            int[][] scope = new int[part.positions().length][];
            for (int i = 0; i < scope.length; i++) scope[i] = booleansAt.apply(part.positions()[i]);
            part.template().write(scope, out);
        }
    }

    /** Enters the Booleans that {@link #write} makes. */
    void describe(List<Naming> scope, String prefix, LiteralNames glossary) {
        for (int i = 0; i < parts.size(); i++) {
            List<Naming> names =
                    IntStream.of(parts.get(i).positions()).mapToObj(scope::get).toList();
            parts.get(i)
                    .template()
                    .describe(names, parts.size() > 1 ? prefix + "part" + (i + 1) + "." : prefix, glossary);
        }
    }
}

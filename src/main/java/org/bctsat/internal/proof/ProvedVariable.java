package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.VariableEncoding;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.proof.derive.Premises;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** What the proof has shown of a variable: the values that it has left, and how the compiler's Booleans stand for them. */
final class ProvedVariable {
    private final Variable variable;
    private final ReferenceCnf reference;
    private Domain left;
    /** Between the reference's Booleans and those for classes of values, or for bits. */
    private final List<int[]> ties = new ArrayList<>();
    /** The compiler's clauses for the variable itself, over Booleans from 1 on. */
    private final StoredFormula declaration = new StoredFormula(0);
    /** For each of those Booleans that is part of a code, its number in the proof. */
    private int[] names = {};

    private int[] booleans = {};
    private List<Meaning> meanings = List.of();

    ProvedVariable(Variable variable, ReferenceCnf reference) {
        this.variable = variable;
        this.reference = reference;
        left = variable.domain();
    }

    Domain left() {
        return left;
    }

    /** The units that keep it to these values, besides those that the proof has. */
    int[] denialsBeyond(Domain values) {
        return left.without(values)
                .values()
                .map(value -> -reference.literal(variable, value))
                .toArray();
    }

    void narrow(Domain values) {
        left = left.intersection(values);
    }

    /** All the clauses that the proof has on it, but for those that the compiler declares it with. */
    void repeatClauses(ClauseSink sink) {
        reference.repeatVariable(variable, sink);
        variable.domain().without(left).values().forEach(value -> sink.addClause(-reference.literal(variable, value)));
        ties.forEach(sink::addClause);
    }

    /**
     * Gives it the compiler's Booleans. One that stands for a single value is the reference's. One that stands for
     * several is new, and is defined as their OR.
     */
    void defineBooleans(ValueClasses classes, VariableEncoding encoding, ClauseSink numbering, Proof proof) {
        int count = (int) classes.representatives().size();
        int[] places = encoding.declare(count, new ClauseWriter(declaration));
        Int2ObjectMap<IntArrayList> implying = new Int2ObjectOpenHashMap<>();
        for (int index = 0; index < count; index++) {
            for (int literal : encoding.code(places, count, index)) {
                IntArrayList values = implying.computeIfAbsent(literal, unseen -> new IntArrayList());
                classes.members(index).values().forEach(value -> values.add(reference.literal(variable, value)));
            }
        }
        names = new int[(int) declaration.size().variables() + 1];
        for (int place = 1; place < names.length; place++) {
            if (implying.containsKey(place))
                names[place] = tie(implying.get(place), implying.getOrDefault(-place, IntArrayList.of()), numbering);
        }
        ties.forEach(tie -> proof.add(tie, tie.length));
        booleans = IntStream.of(places)
                .map(literal -> literal < 0 ? -names[-literal] : names[literal])
                .toArray();
        meanings = IntStream.range(0, count)
                .mapToObj(index -> new Meaning(classes.members(index), encoding.code(booleans, count, index)))
                .toList();
    }

    /** A Boolean that is true for some values. Where a code has its negation, those values imply that too. */
    private int tie(IntArrayList setting, IntArrayList clearing, ClauseSink numbering) {
        int name = setting.size() == 1 ? setting.getInt(0) : numbering.newVariable();
        if (setting.size() > 1) {
            ties.add(IntStream.concat(IntStream.of(-name), setting.intStream()).toArray());
            setting.intStream().forEach(value -> ties.add(new int[] {name, -value}));
        }
        clearing.intStream().forEach(value -> ties.add(new int[] {-name, -value}));
        return name;
    }

    /** The compiler's, in the premises' numbering. */
    IntArrayList booleans(Premises premises) {
        return IntArrayList.toList(IntStream.of(booleans).map(premises::local));
    }

    /** In terms of the compiler's Booleans. */
    List<Meaning> meanings() {
        return !meanings.isEmpty() || left.isEmpty() ? meanings : List.of(new Meaning(left, new int[0]));
    }

    /** Of the compiler's clauses for the variable itself, and the Booleans that only they have. */
    CnfSize declarationSize() {
        return declaration
                .size()
                .minus(new CnfSize(IntStream.of(names).filter(name -> name != 0).count(), 0, 0));
    }

    /** Writes those clauses, in the premises' numbering. */
    void declare(Premises premises, ClauseSink sink) {
        int[] local = new int[names.length];
        for (int place = 1; place < names.length; place++)
            local[place] = names[place] == 0 ? sink.newVariable() : premises.local(names[place]);
        declaration.emit(CountingSink.of((literals, count) -> sink.addClause(Arrays.stream(literals, 0, count)
                .map(literal -> literal < 0 ? -local[-literal] : local[literal])
                .toArray())));
    }
}

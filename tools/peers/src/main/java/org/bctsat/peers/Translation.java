package org.bctsat.peers;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.util.Domain;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.xcsp.common.Types.TypeFlag;
import org.xcsp.common.domains.Domains.Dom;
import org.xcsp.common.domains.Values.IntegerEntity;
import org.xcsp.common.structures.Transition;
import org.xcsp.parser.callbacks.XCallbacks2;
import org.xcsp.parser.entries.XConstraints.XCtr;
import org.xcsp.parser.entries.XVariables.XVar;
import org.xcsp.parser.entries.XVariables.XVarInteger;

/**
 * Builds a CP-SAT model from what the reference parser of XCSP3 reads. Whatever it has no translation for is an {@link
 * UnsupportedOperationException}.
 */
final class Translation implements XCallbacks2 {
    private final Implem implem = new Implem(this);
    private final CpModel model = new CpModel();
    private final Tables tables = new Tables(model);
    private final Map<String, IntVar> variables = new LinkedHashMap<>();

    CpModel model() {
        return model;
    }

    Map<String, IntVar> variables() {
        return variables;
    }

    @Override
    public Implem implem() {
        return implem;
    }

    @Override
    public Object unimplementedCase(Object... details) {
        throw new UnsupportedOperationException("only integer tables, MDDs and automata are translated");
    }

    /** The default leaves out a variable that no constraint mentions, but a solution needs it. */
    @Override
    public void loadVar(XVar variable) {
        if (!(variable instanceof XVarInteger) || !(variable.dom instanceof Dom domain))
            throw new UnsupportedOperationException(variable.id + " is not an integer variable");
        long[][] intervals = Stream.of((IntegerEntity[]) domain.values)
                .map(values -> new long[] {values.smallest(), values.greatest()})
                .toArray(long[][]::new);
        variables.put(variable.id, model.newIntVarFromDomain(Domain.fromIntervals(intervals), ""));
    }

    @Override
    public void loadCtr(XCtr constraint) {
        if (constraint.reification != null) throw new UnsupportedOperationException("reification is not translated");
        XCallbacks2.super.loadCtr(constraint);
    }

    @Override
    public void buildCtrTrue(String id, XVar[] scope) {}

    @Override
    public void buildCtrFalse(String id, XVar[] scope) {
        model.addBoolOr(List.of());
    }

    @Override
    public void buildCtrInstantiation(String id, XVarInteger[] scope, int[] values) {
        IntVar[] columns = columns(scope);
        for (int i = 0; i < columns.length; i++) model.addEquality(columns[i], values[i]);
    }

    @Override
    public void buildCtrExtension(String id, XVarInteger variable, int[] values, boolean allowed, Set<TypeFlag> flags) {
        Domain listed = Domain.fromValues(Arrays.stream(values).asLongStream().toArray());
        model.addLinearExpressionInDomain(columns(variable)[0], allowed ? listed : listed.complement());
    }

    @Override
    public void buildCtrExtension(String id, XVarInteger[] scope, int[][] rows, boolean allowed, Set<TypeFlag> flags) {
        tables.add(columns(scope), rows, allowed);
    }

    @Override
    public void buildCtrRegular(String id, XVarInteger[] scope, Transition[] transitions, String start, String[] ends) {
        new StateMachine(transitions, start, List.of(ends)).addTo(model, columns(scope));
    }

    @Override
    public void buildCtrMDD(String id, XVarInteger[] scope, Transition[] edges) {
        Set<String> sources = new HashSet<>();
        Set<String> targets = new HashSet<>();
        for (Transition edge : edges) {
            sources.add(edge.start);
            targets.add(edge.end);
        }
        String root = sources.stream()
                .filter(node -> !targets.contains(node))
                .findAny()
                .orElseThrow();
        targets.removeAll(sources);
        new StateMachine(edges, root, targets).addTo(model, columns(scope));
    }

    private IntVar[] columns(XVarInteger... scope) {
        return Stream.of(scope).map(variable -> variables.get(variable.id)).toArray(IntVar[]::new);
    }
}

package org.bctsat.peers;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.xcsp.common.Constants;

/** Posts CP-SAT's own table constraint. That has no star, so starred rows become clauses rather than many tuples. */
final class Tables {
    private record Equality(int variable, int value) {}

    private final CpModel model;
    private final Map<Equality, BoolVar> equalities = new HashMap<>();

    Tables(CpModel model) {
        this.model = model;
    }

    void add(IntVar[] columns, int[][] rows, boolean allowed) {
        if (Stream.of(rows).flatMapToInt(Arrays::stream).noneMatch(cell -> cell == Constants.STAR)) {
            (allowed ? model.addAllowedAssignments(columns) : model.addForbiddenAssignments(columns)).addTuples(rows);
        } else if (allowed) {
            List<Literal> chosen = new ArrayList<>();
            for (int[] row : rows) {
                BoolVar matches = model.newBoolVar("");
                model.addBoolAnd(cells(columns, row)).onlyEnforceIf(matches);
                chosen.add(matches);
            }
            model.addBoolOr(chosen);
        } else {
            for (int[] row : rows)
                model.addBoolOr(cells(columns, row).stream().map(Literal::not).toList());
        }
    }

    private List<Literal> cells(IntVar[] columns, int[] row) {
        List<Literal> literals = new ArrayList<>();
        for (int i = 0; i < row.length; i++) {
            if (row[i] != Constants.STAR) literals.add(equality(columns[i], row[i]));
        }
        return literals;
    }

    private BoolVar equality(IntVar variable, int value) {
        return equalities.computeIfAbsent(new Equality(variable.getIndex(), value), unseen -> {
            BoolVar holds = model.newBoolVar("");
            model.addEquality(variable, value).onlyEnforceIf(holds);
            model.addDifferent(variable, value).onlyEnforceIf(holds.not());
            return holds;
        });
    }
}

package org.bctsat.model;

import static org.bctsat.model.Operator.AT_MOST;
import static org.bctsat.model.Operator.EQUAL;
import static org.bctsat.model.Operator.LESS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmartTableTest {
    @Test
    void aRowIsTheConjunctionOfItsCells() {
        SmartTable.Builder rows = SmartTable.builder()
                .cell(ColumnReference.to(AT_MOST, 1))
                .cell(ColumnReference.to(AT_MOST, 0))
                .cell(Domain.range(1, 2))
                .endRow();
        assertTrue(rows.allowed().accepts(7, 7, 2));
        assertFalse(rows.allowed().accepts(7, 8, 2));
        assertFalse(rows.allowed().accepts(7, 7, 3));
        assertTrue(rows.forbidden().accepts(7, 8, 2));
        assertEquals(
                List.of(0, 1),
                IntStream.range(0, 3).filter(rows.allowed()::isCompared).boxed().toList());
    }

    @Test
    void sumsDoNotWrapRound() {
        SmartTable table = SmartTable.builder()
                .cell(Domain.all())
                .cell(ColumnReference.to(EQUAL, 0).plus(1))
                .endRow()
                .allowed();
        assertTrue(table.accepts(Integer.MAX_VALUE - 1, Integer.MAX_VALUE));
        assertFalse(table.accepts(Integer.MAX_VALUE, Integer.MIN_VALUE));
        assertTrue(LESS.than(Integer.MIN_VALUE).isEmpty());
    }

    @Test
    void refusesAColumnThatIsNotThere() {
        SmartTable.Builder row = SmartTable.builder().cell(1).cell(ColumnReference.to(EQUAL, 2));
        assertEquals(
                "row 1 refers to column c2, but its columns are c0 to c1",
                assertThrows(IllegalArgumentException.class, row::endRow).getMessage());
    }
}

package org.bctsat.internal.relation.matrix;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sizes on both sides of a word, and densities from empty to nearly full. */
class MatrixTest {
    private static final int[] SIZES = {0, 1, 5, 63, 64, 65, 130};
    private static final double[] DENSITIES = {0, 0.01, 0.1, 0.9};

    private interface Cells {
        boolean get(int row, int column);
    }

    private final Random random = new Random(7);

    @Test
    void everyOperationAgreesWithItsDefinition() {
        for (int round = 0; round < 300; round++) {
            int rows = size();
            int columns = size();
            int further = size();
            boolean[][] a = cells(rows, columns);
            boolean[][] b = cells(columns, further);
            Matrix matrix = matrix(a, columns);
            assertCells(matrix, rows, columns, (i, j) -> a[i][j]);
            assertCells(matrix.transpose(), columns, rows, (i, j) -> a[j][i]);
            assertCells(matrix.complement(), rows, columns, (i, j) -> !a[i][j]);
            assertCells(
                    matrix.compose(matrix(b, further)),
                    rows,
                    further,
                    (i, k) -> IntStream.range(0, columns).anyMatch(j -> a[i][j] && b[j][k]));
            int[] chosen = rows == 0 ? new int[0] : random.ints(9, 0, rows).toArray();
            assertCells(matrix.selectRows(chosen), chosen.length, columns, (i, j) -> a[chosen[i]][j]);
            assertCells(Matrix.ofFunction(chosen, rows), chosen.length, rows, (i, j) -> chosen[i] == j);
            assertCells(Matrix.ofPreimages(chosen, rows), rows, chosen.length, (i, j) -> chosen[j] == i);
            boolean[][] c = cells(rows, 3);
            assertCells(matrix.pairColumns(matrix(c, 3)), rows, 3 * columns, (i, j) -> a[i][j / 3] && c[i][j % 3]);
        }
    }

    @Test
    void equalRowsCompareAndHashAlike() {
        for (int round = 0; round < 50; round++) {
            int columns = size();
            boolean[][] cells = cells(12, columns);
            cells[11] = cells[0];
            Matrix matrix = matrix(cells, columns);

            for (int row = 0; row < 12; row++) {
                assertEquals(Arrays.equals(cells[0], cells[row]), matrix.rowsEqual(0, row));
                assertEquals(Arrays.equals(cells[0], cells[row]), matrix.rowHash(0) == matrix.rowHash(row));
            }
        }
    }

    private int size() {
        return SIZES[random.nextInt(SIZES.length)];
    }

    private boolean[][] cells(int rows, int columns) {
        double density = DENSITIES[random.nextInt(DENSITIES.length)];
        boolean[][] cells = new boolean[rows][columns];
        for (boolean[] row : cells) {
            for (int column = 0; column < columns; column++) row[column] = random.nextDouble() < density;
        }
        return cells;
    }

    private static Matrix matrix(boolean[][] cells, int columns) {
        Matrix.Builder matrix = Matrix.builder(columns);
        for (boolean[] row : cells) {
            for (int column = columns - 1; column >= 0; column--) {
                if (row[column]) matrix.add(column);
            }
            matrix.endRow();
        }
        return matrix.build();
    }

    private static void assertCells(Matrix matrix, int rows, int columns, Cells cells) {
        assertEquals(List.of(rows, columns), List.of(matrix.rows(), matrix.columns()));
        long ones = 0;
        for (int i = 0; i < rows; i++) {
            int row = i;
            int[] actual = new int[matrix.rowSize(row)];
            ones += matrix.copyRow(row, actual);
            assertArrayEquals(
                    IntStream.range(0, columns)
                            .filter(column -> cells.get(row, column))
                            .toArray(),
                    actual);
        }
        assertEquals(ones, matrix.ones());
    }
}

package org.bctsat.model;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Variables declared under one name, in any number of dimensions. A lone variable is an array of none. A cell without
 * a variable is a hole.
 */
public final class VariableArray {
    private final String name;
    private final int[] shape;
    private final List<@Nullable Variable> cells;

    VariableArray(String name, int[] shape, List<@Nullable Variable> cells) {
        this.name = name;
        this.shape = shape.clone();
        this.cells = Collections.unmodifiableList(cells);
    }

    /** The number of cells of an array of this shape. */
    public static int cellCount(int[] shape) {
        long count = 1;
        for (int length : shape) {
            if (length < 1) throw new IllegalArgumentException("an array cannot have the length " + length);
            count *= length;
            if (count > Integer.MAX_VALUE)
                throw new IllegalArgumentException("an array must have fewer than 2^31 cells");
        }
        return (int) count;
    }

    /** The name, such as {@code x[1][2]}, of a cell counted row by row. */
    public static String cellName(String name, int[] shape, int cell) {
        int[] indices = new int[shape.length];
        int rest = cell;
        for (int dimension = shape.length - 1; dimension >= 0; dimension--) {
            indices[dimension] = rest % shape[dimension];
            rest /= shape[dimension];
        }
        StringBuilder text = new StringBuilder(name);
        for (int index : indices) text.append('[').append(index).append(']');
        return text.toString();
    }

    public String name() {
        return name;
    }

    /** The length of each dimension. */
    public int[] shape() {
        return shape.clone();
    }

    /** Every cell, row by row, with null for a hole. */
    public List<@Nullable Variable> cells() {
        return cells;
    }

    /** Every variable, row by row. */
    public List<Variable> variables() {
        return cells.stream().filter(Objects::nonNull).toList();
    }

    /** The variable at one index for each dimension, counted from 0. */
    public Variable get(int... indices) {
        if (indices.length != shape.length) {
            throw new IllegalArgumentException(name + " takes " + shape.length + " indices, not " + indices.length);
        }
        int cell = 0;
        for (int i = 0; i < shape.length; i++) cell = cell * shape[i] + Objects.checkIndex(indices[i], shape[i]);
        Variable variable = cells.get(cell);
        if (variable == null) throw new IllegalArgumentException(cellName(name, shape, cell) + " has no domain");
        return variable;
    }

    /** One row of a two-dimensional array. */
    public List<Variable> row(int row) {
        return IntStream.range(0, lengthOfMatrix(1))
                .mapToObj(column -> get(row, column))
                .toList();
    }

    /** One column of a two-dimensional array. */
    public List<Variable> column(int column) {
        return IntStream.range(0, lengthOfMatrix(0))
                .mapToObj(row -> get(row, column))
                .toList();
    }

    private int lengthOfMatrix(int dimension) {
        if (shape.length != 2) throw new IllegalStateException(name + " is not two-dimensional");
        return shape[dimension];
    }
}

package org.bctsat.model;

import java.util.List;

/** An integer variable. A {@link Model} makes it, and it is equal only to itself. */
public final class Variable {
    private final int index;
    private final String name;
    private final Domain domain;

    Variable(int index, String name, Domain domain) {
        this.index = index;
        this.name = name;
        this.domain = domain;
    }

    /** Its place in {@link Model#variables()}. */
    public int index() {
        return index;
    }

    public String name() {
        return name;
    }

    public Domain domain() {
        return domain;
    }

    public Assumption is(int value) {
        return isIn(Domain.of(value));
    }

    public Assumption isNot(int value) {
        return isIn(Domain.of(value).complement());
    }

    public Assumption isIn(Domain values) {
        return new Assumption(this, values);
    }

    /** Throws unless this is one of a model's variables. */
    void requireAmong(List<Variable> variables) {
        if (index >= variables.size() || !variables.get(index).equals(this)) {
            throw new IllegalArgumentException("the variable " + name + " belongs to another model");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}

package org.bctsat.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * A variable over integers or, if its domain came from {@link Symbols#domain}, over the codes of symbols. A
 * {@link Model} makes it, and it is equal only to itself.
 */
public final class Variable implements Expression {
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

    @Override
    public List<Variable> variables() {
        return List.of(this);
    }

    /** Empty for an integer variable. */
    public Optional<Symbols> symbols() {
        return Optional.ofNullable(domain.symbols());
    }

    /** A value as its user knows it: a symbol, or an integer in decimal. */
    public String text(int value) {
        Symbols symbols = domain.symbols();
        return symbols == null ? Integer.toString(value) : symbols.name(value);
    }

    /** The value of the domain that has this {@linkplain #text(int) text}, if any. */
    public OptionalInt valueOf(String text) {
        Symbols symbols = domain.symbols();
        OptionalInt value = symbols == null ? integer(text) : symbols.find(text);
        return value.isPresent() && domain.contains(value.getAsInt()) ? value : OptionalInt.empty();
    }

    /** Those of the values that are in the domain, for people to read: {@code 0,5..9} or {@code red,"salt, fine"}. */
    public String text(Domain values) {
        Domain own = values.intersection(domain);
        if (domain.symbols() == null) return own.toString();
        return own.values()
                .mapToObj(this::text)
                .map(symbol -> readsAsOne(symbol) ? symbol : '"' + symbol.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(","));
    }

    /** Throws {@link IllegalArgumentException} unless the symbol is one of its values. */
    public Assumption is(String symbol) {
        return is(code(symbol));
    }

    public Assumption is(int value) {
        return isIn(Domain.of(value));
    }

    public Assumption isNot(int value) {
        return isIn(Domain.of(value).complement());
    }

    /** Throws {@link IllegalArgumentException} unless the symbol is one of its values. */
    public Assumption isNot(String symbol) {
        return isNot(code(symbol));
    }

    public Assumption isIn(Domain values) {
        return new Assumption(this, values);
    }

    private static boolean readsAsOne(String symbol) {
        return !symbol.isEmpty() && !symbol.contains(",") && !symbol.startsWith("\"") && symbol.equals(symbol.strip());
    }

    private int code(String symbol) {
        return valueOf(symbol)
                .orElseThrow(() -> new IllegalArgumentException("'" + symbol + "' is not a value of " + name));
    }

    private static OptionalInt integer(String text) {
        try {
            return OptionalInt.of(Integer.parseInt(text));
        } catch (NumberFormatException e) {
            return OptionalInt.empty();
        }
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

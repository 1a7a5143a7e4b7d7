package org.bctsat.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Names for values, such as red and green. Each stands for an integer, its code, and codes count from 0 in the order
 * of first mention. Relations hold only codes, so variables that share a relation or are compared must share their
 * symbols. It only ever grows, and is safe to use from several threads.
 */
public final class Symbols {
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();

    /** Without any names yet. */
    public Symbols() {}

    /** Adds those of the names that are new, and returns a domain that makes a variable symbolic. */
    public synchronized Domain domain(String... members) {
        for (String member : members) {
            if (codes.putIfAbsent(member, names.size()) == null) names.add(member);
        }
        return setOf(members).namedBy(this);
    }

    /** A cell or a label. Throws {@link IllegalArgumentException} for a name that no domain has. */
    public Domain setOf(String... members) {
        return Domain.of(Stream.of(members).mapToInt(this::code).toArray());
    }

    /** Throws {@link IllegalArgumentException} for a name that no domain has. */
    public int code(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException("no domain has the symbol '" + name + "'"));
    }

    /** The code of a name, if some domain has it. */
    public synchronized OptionalInt find(String name) {
        Integer code = codes.get(name);
        return code == null ? OptionalInt.empty() : OptionalInt.of(code);
    }

    public synchronized String name(int code) {
        return names.get(code);
    }
}

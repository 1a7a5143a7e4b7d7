package org.bctsat.internal.support.tuning;

import java.util.HashMap;
import java.util.Map;

/** A value for each entry of the {@linkplain Tunables table}. Read an entry once, outside any hot loop. */
public record Tuning(Map<String, Object> changed) {
    public static final Tuning DEFAULT = new Tuning(Map.of());

    public Tuning {
        changed = Map.copyOf(changed);
    }

    public <T> T get(Tunable<T> entry) {
        return entry.type().cast(changed.getOrDefault(entry.name(), entry.usual()));
    }

    public <T> Tuning with(Tunable<T> entry, T value) {
        Map<String, Object> more = new HashMap<>(changed);
        more.put(entry.name(), value);
        return new Tuning(more);
    }

    /** Throws an {@link IllegalArgumentException} if there is no such entry, or it does not take the value. */
    public Tuning with(String name, String value) {
        for (Tunable<?> entry : Tunables.all()) {
            if (entry.name().equals(name)) return withParsed(entry, value);
        }
        throw new IllegalArgumentException("the table of tuning has no entry '" + name + "'");
    }

    private <T> Tuning withParsed(Tunable<T> entry, String value) {
        try {
            return with(entry, entry.parser().apply(value));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(entry.name() + " takes " + entry.range() + ", not '" + value + "'", e);
        }
    }
}

package org.bctsat.internal.format.csv;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * What the text of a value may mean.
 *
 * @param keys for each convention that allows the text, a key that all spellings of that value share
 */
record Readings(Kind kind, Map<Convention, String> keys) {
    enum Kind {
        NUMBER,
        /** Or a time. */
        DATE,
        TEXT
    }

    static Readings of(String text) {
        if (Numbers.isPlainInteger(text)) return certain(Kind.NUMBER, text);
        String normal = Spelling.normal(text);
        return attempt(Kind.NUMBER, normal, Numbers::key)
                .or(() -> attempt(Kind.DATE, normal, Dates::key))
                .orElseGet(() -> certain(Kind.TEXT, Spelling.key(text)));
    }

    boolean isAmbiguous() {
        return keys.size() > 1 && !key(Convention.AMERICAN).equals(key(Convention.EUROPEAN));
    }

    /** Under the other convention, if this one does not allow the text. */
    String key(Convention convention) {
        return requireNonNull(
                keys.getOrDefault(convention, keys.values().iterator().next()));
    }

    private static Readings certain(Kind kind, String key) {
        return new Readings(kind, Map.of(Convention.AMERICAN, key, Convention.EUROPEAN, key));
    }

    private static Optional<Readings> attempt(
            Kind kind, String text, BiFunction<String, Convention, Optional<String>> parser) {
        Map<Convention, String> keys = new EnumMap<>(Convention.class);
        for (Convention convention : Convention.values())
            parser.apply(text, convention).ifPresent(key -> keys.put(convention, key));
        return keys.isEmpty() ? Optional.empty() : Optional.of(new Readings(kind, keys));
    }
}

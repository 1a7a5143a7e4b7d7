package org.bctsat.internal.format.json;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;
import org.jspecify.annotations.Nullable;

/** A piece of parsed JSON that knows its place. Asking it for the wrong type is an {@link InputException}. */
public final class JsonValue {
    private final Place place;
    private final @Nullable JsonValue parent;
    private final @Nullable String key;
    private final int index;

    /** A map or a list of values, a string, a number or a Boolean; null for JSON's null. */
    private final @Nullable Object content;

    JsonValue(Place place, @Nullable JsonValue parent, @Nullable String key, int index, @Nullable Object content) {
        this.place = place;
        this.parent = parent;
        this.key = key;
        this.index = index;
        this.content = content;
    }

    public Place place() {
        return place;
    }

    /** Of a member of an object. */
    public String key() {
        return requireNonNull(key);
    }

    public boolean isNull() {
        return content == null;
    }

    public boolean isText() {
        return content instanceof String;
    }

    public boolean isNumber() {
        return content instanceof Number;
    }

    /** Whether it is a number that is written with a point or an exponent. */
    public boolean isDecimal() {
        return content instanceof BigDecimal;
    }

    public boolean isFlag() {
        return content instanceof Boolean;
    }

    public boolean isList() {
        return content instanceof List;
    }

    public boolean isObject() {
        return content instanceof Map;
    }

    public String text() {
        if (content instanceof String text) return text;
        throw expected("a string");
    }

    public boolean flag() {
        if (content instanceof Boolean flag) return flag;
        throw expected("true or false");
    }

    public BigDecimal number() {
        if (content instanceof BigDecimal number) return number;
        if (content instanceof BigInteger number) return new BigDecimal(number);
        if (content instanceof Number number) return BigDecimal.valueOf(number.longValue());
        throw expected("a number");
    }

    public long wholeNumber(long lowest, long highest) {
        if (content instanceof Integer small && lowest <= small && small <= highest) return small;
        BigDecimal number = number();
        if (number.compareTo(BigDecimal.valueOf(lowest)) < 0
                || number.compareTo(BigDecimal.valueOf(highest)) > 0
                || number.stripTrailingZeros().scale() > 0)
            throw expected("a whole number from " + lowest + " to " + highest);
        return number.longValue();
    }

    public BigInteger bigInteger() {
        return content instanceof BigInteger large
                ? large
                : BigInteger.valueOf(wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE));
    }

    /** True and false count as 1 and 0. */
    public int integer() {
        if (content instanceof Boolean flag) return flag ? 1 : 0;
        return (int) wholeNumber(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    @SuppressWarnings("unchecked") // The reader makes no other lists.
    public List<JsonValue> items() {
        if (content instanceof List<?> list) return (List<JsonValue>) list;
        throw expected("a list");
    }

    /** In the order written. */
    @SuppressWarnings("unchecked") // The reader makes no other maps.
    public Map<String, JsonValue> fields() {
        if (content instanceof Map<?, ?> map) return (Map<String, JsonValue>) map;
        throw expected("an object");
    }

    /** Those of the list under a key; none if that is absent. */
    public List<JsonValue> items(String key) {
        return optional(key).map(JsonValue::items).orElse(List.of());
    }

    public boolean has(String key) {
        return optional(key).isPresent();
    }

    /** A field that is null counts as absent. */
    public Optional<JsonValue> optional(String key) {
        return Optional.ofNullable(fields().get(key)).filter(value -> !value.isNull());
    }

    public JsonValue required(String key) {
        return optional(key).orElseThrow(() -> error("\"" + key + "\" is missing"));
    }

    /** A misspelt key would otherwise be passed over. */
    public void allowKeys(Collection<String> keys) {
        for (String key : fields().keySet()) {
            if (!keys.contains(key))
                throw error(Place.quote(key) + " is not one of the keys " + String.join(", ", keys));
        }
    }

    /** Turns an {@link IllegalArgumentException} into an error at this place. */
    public <T> T locate(Supplier<T> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public InputException error(String cause) {
        return place.error(parent == null ? cause : path() + ": " + cause);
    }

    public InputException expected(String wanted) {
        return error("expected " + wanted + ", but found " + (isText() ? Place.quote(text()) : this));
    }

    /** A string without its quotes, a number, a Boolean or null; of anything else, its kind. */
    @Override
    public String toString() {
        return isList() ? "a list" : isObject() ? "an object" : String.valueOf(content);
    }

    /** What a parser makes of its text. An {@link IllegalArgumentException} becomes an error at this place. */
    public <T> T parse(Function<String, T> parser) {
        return locate(() -> parser.apply(text()));
    }

    private String path() {
        if (parent == null) return "";
        String above = parent.path();
        return key == null ? above + "[" + index + "]" : above.isEmpty() ? key : above + "." + key;
    }
}

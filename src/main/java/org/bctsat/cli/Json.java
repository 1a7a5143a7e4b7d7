package org.bctsat.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** A JSON object. Its fields keep the order in which they are put. */
final class Json {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    static Json of(String key, @Nullable Object value) {
        return new Json().put(key, value);
    }

    /** A field for each item. */
    static <T> Json of(Collection<T> items, Function<T, String> key, Function<T, Object> value) {
        Json json = new Json();
        for (T item : items) json.put(key.apply(item), value.apply(item));
        return json;
    }

    static Json of(CnfSize size) {
        return of("variables", size.variables()).put("clauses", size.clauses()).put("literals", size.literals());
    }

    /** Takes the value of each objective. */
    static Json costs(List<BigDecimal> costs) {
        return new Json().put("cost", costs.stream().findFirst()).putIf(costs.size() > 1, "costs", costs);
    }

    /** As a string, since most readers would round a number above 2^53. */
    static Json count(BigInteger count) {
        return of("count", count.toString());
    }

    static Json values(Collection<Variable> variables, ToIntFunction<Variable> values) {
        Json json = new Json();
        for (Variable variable : variables) {
            int value = values.applyAsInt(variable);
            json.put(variable.name(), variable.symbols().isPresent() ? variable.text(value) : value);
        }
        return json;
    }

    /** Integers as one string such as "1,5..9", since there may be billions; symbols as an array. */
    static Json domains(Collection<Variable> variables, Function<Variable, Domain> domains) {
        Json json = new Json();
        for (Variable variable : variables) {
            Domain values = domains.apply(variable);
            Stream<String> texts = values.values().mapToObj(variable::text);
            json.put(variable.name(), variable.symbols().isPresent() ? texts.toList() : values);
        }
        return json;
    }

    /** An empty {@link Optional} is left out. What JSON has no type for is written as its text. */
    Json put(String key, @Nullable Object value) {
        if (value instanceof Optional<?> optional) optional.ifPresent(present -> fields.put(key, present));
        else fields.put(key, value);
        return this;
    }

    Json putIf(boolean wanted, String key, Object value) {
        return wanted ? put(key, value) : this;
    }

    Json putAll(Json other) {
        fields.putAll(other.fields);
        return this;
    }

    /** On one line. */
    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(this, out);
        } catch (IOException e) {
            throw new IllegalStateException("writing to memory failed", e);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) write(item, out);
            out.writeEndArray();
        } else if (value instanceof int[] numbers) {
            out.writeArray(numbers, 0, numbers.length);
        } else {
            out.writeObject(
                    value == null || value instanceof Number || value instanceof Boolean ? value : value.toString());
        }
    }
}

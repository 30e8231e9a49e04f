package io.meander.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.format.text.DecimalText;
import java.io.IOException;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableConsumer;
import org.jspecify.annotations.Nullable;

/** Writes the fields of an object for {@link Json#write}. The output is in memory, so nothing here fails. */
public record JsonWriter(JsonGenerator generator) {
    public JsonWriter field(String name, @Nullable String value) {
        return apply(out -> out.writeStringField(name, value));
    }

    public JsonWriter field(String name, boolean value) {
        return apply(out -> out.writeBooleanField(name, value));
    }

    public JsonWriter field(String name, long value) {
        return apply(out -> out.writeNumberField(name, value));
    }

    /** Writes as Java does, such as 2.0 or 1.0E-4. {@link #decimal} writes 2 and 0.0001. */
    public JsonWriter field(String name, double value) {
        return apply(out -> out.writeNumberField(name, value));
    }

    public JsonWriter decimal(String name, double value) {
        return raw(name, DecimalText.format(value));
    }

    /** Writes a value that is already formatted as JSON. */
    public JsonWriter raw(String name, String json) {
        return apply(out -> out.writeFieldName(name)).apply(out -> out.writeRawValue(json));
    }

    /** Opens a nested object, which {@link #end} closes. */
    public JsonWriter begin(String name) {
        return apply(out -> out.writeObjectFieldStart(name));
    }

    public JsonWriter end() {
        return apply(JsonGenerator::writeEndObject);
    }

    /** Writes an array with an object for each item. {@code fields} gets the item and its index. */
    public <T> JsonWriter objects(String name, List<T> items, ObjIntConsumer<T> fields) {
        apply(out -> out.writeArrayFieldStart(name));
        for (int i = 0; i < items.size(); i++) {
            apply(JsonGenerator::writeStartObject);
            fields.accept(items.get(i), i);
            end();
        }
        return apply(JsonGenerator::writeEndArray);
    }

    /** Runs a step on Jackson's generator. */
    public JsonWriter apply(FailableConsumer<JsonGenerator, IOException> step) {
        Failable.accept(step, generator);
        return this;
    }
}

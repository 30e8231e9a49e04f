package io.meander.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The JSON Schemas that Meander ships, each loaded into a validator of its own. */
public enum ShippedSchema {
    SPEC("spec"),
    UPDATE("update"),
    TRAJECTORY("trajectory"),
    REJECTION("rejection");

    @SuppressWarnings("ImmutableEnumChecker") // nobody changes it
    private final Schema schema;

    ShippedSchema(String name) {
        try (InputStream file = ShippedSchema.class.getResourceAsStream("/schemas/" + name + ".schema.json")) {
            schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                    .getSchema(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Single quotes stand for double ones. */
    public static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text.replace('\'', '"'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The part of the file at a JSON pointer. */
    public JsonNode at(String pointer) {
        return schema.getSchemaNode().at(pointer);
    }

    public List<String> violations(JsonNode value) {
        return schema
                .validate(value, run -> run.executionConfig(config -> config.formatAssertionsEnabled(true)))
                .stream()
                .map(Object::toString)
                .toList();
    }

    /** The path of every field that it names, as {@link #fieldsOf} spells them. References are not followed. */
    public Set<String> fields() {
        Set<String> paths = new TreeSet<>();
        addDescribed(at(""), "", paths);
        return paths;
    }

    private static void addDescribed(JsonNode schema, String path, Set<String> paths) {
        (schema.has("items") ? schema.get("items") : schema).path("properties").forEachEntry((name, field) -> {
            paths.add(path + name);
            addDescribed(field, path + name + ".", paths);
        });
    }

    /** The path of every field in any of {@code values}, such as {@code warnings.code}. */
    public static Set<String> fieldsOf(List<JsonNode> values) {
        Set<String> paths = new TreeSet<>();
        values.forEach(value -> addPresent(value, "", paths));
        return paths;
    }

    private static void addPresent(JsonNode value, String path, Set<String> paths) {
        if (value.isArray()) {
            value.forEach(item -> addPresent(item, path, paths));
        }
        value.properties().forEach(field -> {
            paths.add(path + field.getKey());
            addPresent(field.getValue(), path + field.getKey() + ".", paths);
        });
    }
}

package io.meander.format.update;

import static io.meander.testing.ShippedSchema.SPEC;
import static io.meander.testing.ShippedSchema.TRAJECTORY;
import static io.meander.testing.ShippedSchema.UPDATE;
import static io.meander.testing.ShippedSchema.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.MessageEncoding;
import io.meander.fit.Spec;
import io.meander.format.json.Json;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.message.SampleResults;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.patrol.Warning;
import io.meander.testing.ShippedSchema;
import io.meander.testing.VillagePatrol;
import io.meander.text.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the schemas of the spec and the trajectory to the code, and all four to the documentation. */
class SchemasTest {
    /** Every field is tried with these, with the words of every choice, and on both sides of its schema's limits. */
    private static final JsonNode PROBES =
            json("[null, true, false, -1, 0, 0.5, 3, 3.0, 1e13, '3', 'spec', 'other', [], [3], {}, {'other': 3}]");

    private static final List<Enum<?>[]> CHOICES = List.of(
            Spec.Shape.values(),
            Spec.Weights.values(),
            Spec.Attraction.values(),
            Spec.Interpolation.values(),
            Spec.Backlog.values(),
            MessageEncoding.values());

    /** The other fields without which a field is not valid. */
    private static final Map<String, String> COMPANY = Map.of(
            "points", "{'shape': 'dots'}",
            "dashLength", "{'shape': 'dashes'}",
            "width", "{'height': 1}",
            "height", "{'width': 1}");

    private static final String PATROL = "{'patrol': {'base': {'lon': 10, 'lat': 0}, 'speed': 15}}";

    private static Job parse(JsonNode spec) {
        return SpecJson.readJob((ObjectNode) spec, InputLimits.NONE);
    }

    private static boolean isParsed(JsonNode spec) {
        try {
            parse(spec);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private static JsonNode read(byte[] json) {
        return Json.readObject(json, Code.BAD_UPDATE);
    }

    @ParameterizedTest
    @EnumSource
    void eachIsASchemaThatRefersToNoOtherFile(ShippedSchema schema) {
        SpecificationVersion draft = SpecificationVersion.DRAFT_2020_12;

        assertThat(schema.at("/$schema").asText()).isEqualTo(draft.getDialectId());
        assertThat(SchemaRegistry.withDefaultDialect(draft)
                        .getSchema(SchemaLocation.of(draft.getDialectId()))
                        .validate(schema.at("")))
                .isEmpty();
        assertThat(schema.at("").findValuesAsText("$ref"))
                .allMatch(reference -> reference.startsWith("#")
                        && schema.at(reference.substring(1)).isObject());
    }

    @Test
    void theSpecHasTheFieldsOfItsParser() {
        assertThat(SPEC.at("/properties").fieldNames())
                .toIterable()
                .filteredOn(name -> !name.equals("type"))
                .hasSameElementsAs(SpecJson.FIELDS);
        assertThat(SPEC.at("/$defs/patrol/properties").fieldNames())
                .toIterable()
                .hasSameElementsAs(PatrolJson.FIELDS);
    }

    @Test
    void theUpdatesHoldACopyOfTheSpec() {
        for (String part : List.of("/type", "/properties", "/additionalProperties")) {
            assertThat(UPDATE.at("/$defs/spec" + part)).isEqualTo(SPEC.at(part));
        }
        SPEC.at("/$defs")
                .forEachEntry((name, definition) ->
                        assertThat(UPDATE.at("/$defs/" + name)).isEqualTo(definition));
    }

    static Stream<String> fields() {
        return Stream.concat(
                SpecJson.FIELDS.stream(), PatrolJson.FIELDS.stream().map(name -> "patrol." + name));
    }

    @ParameterizedTest
    @MethodSource("fields")
    void aFieldTakesWhatItsParserTakesAndHasItsDefault(String path) {
        boolean isOfPatrol = path.startsWith("patrol.");
        String name = path.replace("patrol.", "");
        JsonNode field = SPEC.at((isOfPatrol ? "/$defs/patrol" : "") + "/properties/" + name);
        ObjectNode spec = (ObjectNode) json(isOfPatrol ? PATROL : COMPANY.getOrDefault(name, "{}"));
        ObjectNode owner = isOfPatrol ? spec.withObjectProperty("patrol") : spec;

        if (field.has("default")) {
            byte[] without = SpecJson.write(parse(spec));
            owner.set(name, field.get("default"));
            assertThat(SpecJson.write(parse(spec))).isEqualTo(without);
        }
        for (JsonNode probe : probes(field)) {
            owner.set(name, probe);
            boolean isHalfASize = probe.isNull() && List.of("width", "height").contains(name);
            assertThat(SPEC.violations(spec).isEmpty()).as("%s", spec).isEqualTo(isParsed(spec) || isHalfASize);
        }
    }

    private static List<JsonNode> probes(JsonNode field) {
        List<JsonNode> probes = new ArrayList<>(PROBES.valueStream().toList());
        CHOICES.stream().flatMap(Arrays::stream).forEach(word -> probes.add(json("'" + Wording.nameOf(word) + "'")));
        field.path("enum").forEach(probes::add);
        for (String limit : List.of("minimum", "maximum")) {
            double at = field.path(limit).doubleValue();
            Stream.of(at - 1, 0.999 * at, at, 1.001 * at, at + 1).forEach(near -> probes.add(json(near.toString())));
        }
        return probes;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | {'type': 'spec', 'pins': [{'index': 0, 'x': 1, 'y': 2.5}], 'mean': {'x': 1, 'y': 2}}
            false | {'type': 'events'}
            false | {'pionts': 5}
            false | {'pins': [{'index': 0, 'x': 1}]}
            false | {'pins': [{'index': -1, 'x': 1, 'y': 2}]}
            false | {'mean': {'x': 1, 'y': 2, 'z': 3}}
            true  | {'patrol': {'base': {'lon': 350, 'lat': -90}, 'speed': 1, 'categoryWeights': {'a': 0, 'b': null}}}
            false | {'patrol': {'base': {'lon': 0, 'lat': 91}, 'speed': 1}}
            false | {'patrol': {'base': {'lon': 0, 'lat': 0}, 'speed': 1, 'categoryWeights': {'a': -1}}}
            false | {'patrol': {'base': {'lon': 0, 'lat': 0}, 'speed': 1, 'points': 5}}
            true  | {'patrol': {'base': {'lon': 0, 'lat': 0}, 'speed': 1, 'noFly': {'type': 'Point', 'coordinates': [1, 1]}}}
            false | {'patrol': {'base': {'lon': 0, 'lat': 0}, 'speed': 1, 'noFly': [{'type': 'Topology'}]}}
            """)
    void nestedFieldsAgreeToo(boolean isGood, String spec) {
        assertThat(SPEC.violations(json(spec)).isEmpty()).isEqualTo(isGood);
        assertThat(isParsed(json(spec))).isEqualTo(isGood);
    }

    @Test
    void aWrittenSpecIsASpecAndAnUpdate() {
        for (Job job : List.of(
                Job.of(Spec.defaults()), parse(json(VillagePatrol.spec(VillagePatrol.AREA, VillagePatrol.NO_FLY))))) {
            assertThat(SPEC.violations(read(SpecJson.write(job)))).isEmpty();
            assertThat(UPDATE.violations(read(SpecJson.write(job)))).isEmpty();
        }
    }

    @Test
    void theTrajectoryDescribesAllThatIsWrittenAndNothingElse() {
        List<JsonNode> written = new ArrayList<>();
        SampleResults.messages()
                .forEach(message -> written.add(read(MessageCodec.write(MessageEncoding.JSON, message.getPayload()))));
        SampleResults.drawings()
                .forEach(drawing -> written.add(read(TrajectoryFormat.JSON.write(drawing.getPayload()))));

        assertThat(written).flatMap(TRAJECTORY::violations).isEmpty();
        assertThat(TRAJECTORY.fields()).isEqualTo(ShippedSchema.fieldsOf(written));
        assertThat(TRAJECTORY.at("/properties/shape/enum"))
                .map(JsonNode::asText)
                .isEqualTo(
                        Arrays.stream(Spec.Shape.values()).map(Wording::nameOf).toList());
        assertThat(TRAJECTORY.at("/properties/density/enum"))
                .map(JsonNode::asText)
                .isEqualTo(Arrays.stream(Spec.Attraction.values())
                        .map(Wording::nameOf)
                        .toList());
        assertThat(TRAJECTORY.at("/properties/warnings/items/properties/code/enum"))
                .map(JsonNode::asText)
                .isEqualTo(Arrays.stream(Warning.WarningCode.values())
                        .map(Warning.WarningCode::label)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "x":          | "xs":
            "revision":   | "number":
            "version":1   | "version":2
            "#            | "
            "closed":true | "crs":"EPSG:4326","closed":true
            """)
    void aWrongTrajectoryIsRefused(String part, String replacement) {
        ResultMessage colored =
                ResultMessage.of(SampleResults.drawings().get(1).getPayload()).withEnvelope(SampleResults.ENVELOPE);
        byte[] wrong = new String(MessageCodec.write(MessageEncoding.JSON, colored), UTF_8)
                .replace(part, replacement)
                .getBytes(UTF_8);

        assertThat(TRAJECTORY.violations(read(wrong))).isNotEmpty();
    }

    /** The answers of the HTTP routes are for OpenAPI to describe. */
    @Test
    void theExamplesInTheDocumentationAreValid() throws IOException {
        List<JsonNode> examples = new ArrayList<>();
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page : pages.filter(Files::isRegularFile)
                    .filter(file -> file.toString().endsWith(".md") && !file.endsWith("http.md"))
                    .toList()) {
                Pattern.compile("(?s)```json\n(.*?)```")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(block -> examples.add(read(block.group(1).getBytes(UTF_8))));
            }
        }

        assertThat(examples).map(SchemasTest::schemaOf).contains(ShippedSchema.values());
        assertThat(examples)
                .allSatisfy(example ->
                        assertThat(schemaOf(example).violations(example)).isEmpty());
    }

    private static ShippedSchema schemaOf(JsonNode example) {
        if (example.has("type")) {
            return UPDATE;
        }
        return example.has("version") ? TRAJECTORY : example.has("code") ? ShippedSchema.REJECTION : SPEC;
    }
}

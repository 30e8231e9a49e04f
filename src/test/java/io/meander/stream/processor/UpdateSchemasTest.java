package io.meander.stream.processor;

import static io.meander.testing.ShippedSchema.REJECTION;
import static io.meander.testing.ShippedSchema.UPDATE;
import static io.meander.testing.ShippedSchema.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import io.meander.testing.ShippedSchema;
import io.meander.testing.VillagePatrol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks that the JSON schemas of updates and rejections agree with the code. */
class UpdateSchemasTest {
    private static UpdateRecord record(String key, String update) {
        return UpdateRecord.of(new ConsumerRecord<>("updates", 0, 0, key, PartitionHarness.json(update)));
    }

    /** Whether a plain stream or a patrol takes it. */
    private static boolean isParsed(String update) {
        return Stream.of("{}", VillagePatrol.spec()).anyMatch(spec -> {
            Job job = SpecJson.readJob((ObjectNode) json(spec), InputLimits.NONE);
            return !(catchThrowable(() -> new UpdateParser(PartitionHarness.SETTINGS, PartitionHarness.EXECUTOR)
                            .parse(record("s", update), job))
                    instanceof InputException);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | {'type': 'close', 'mine': 1}
            false | {'type': 'open'}
            false | {'points': 5}
            true  | {'type': 'spec', 'points': 5, 'encoding': 'protobuf'}
            false | {'type': 'spec', 'mine': 1}
            true  | {'type': 'events', 'events': []}
            true  | {'type': 'events', 'events': [{'x': -1, 'y': 1, 'time': 1.5, 'category': 7, 'weight': 0, 'mine': []}]}
            true  | {'type': 'events', 'events': [{'lon': 360, 'lat': 90, 'time': '2026-03-01', 'weight': null, 'x': 'a'}]}
            false | {'type': 'events'}
            false | {'type': 'events', 'events': [{'x': 1, 'lat': 1}]}
            false | {'type': 'events', 'events': [{'x': '1', 'y': 1}]}
            false | {'type': 'events', 'events': [{'lon': 361, 'lat': 0}]}
            false | {'type': 'events', 'events': [{'x': 1, 'y': 1, 'weight': -1}]}
            false | {'type': 'events', 'events': [{'x': 1, 'y': 1, 'weight': 2e30}]}
            false | {'type': 'events', 'events': [{'x': 1, 'y': 1, 'time': true}]}
            false | {'type': 'events', 'events': [{'x': 1, 'y': 1, 'category': ['a']}]}
            true  | {'type': 'grid', 'width': 2, 'height': 1, 'values': [1e30, null], 'left': 0, 'top': null, 'source': 3}
            false | {'type': 'grid', 'width': 1, 'values': [1]}
            false | {'type': 'grid', 'width': 0, 'height': 1, 'values': []}
            false | {'type': 'grid', 'width': 1, 'height': 1, 'values': [-1]}
            false | {'type': 'grid', 'width': 1, 'height': 1, 'values': [[1]]}
            false | {'type': 'grid', 'width': 1, 'height': 1, 'values': [1], 'left': -1}
            false | {'type': 'grid', 'width': 1, 'height': 1, 'values': [1], 'top': 0.5}
            false | {'type': 'grid', 'width': 1, 'height': 1, 'values': [1], 'source': {}}
            true  | {'type': 'position', 'lon': 1, 'lat': 2, 'heading': -360, 'speed': 10000, 'battery': 1e8, 'time': null}
            false | {'type': 'position', 'lon': 1}
            false | {'type': 'position', 'lon': 1, 'lat': -91}
            false | {'type': 'position', 'lon': 1, 'lat': 2, 'heading': 361}
            false | {'type': 'position', 'lon': 1, 'lat': 2, 'speed': 10001}
            false | {'type': 'position', 'lon': 1, 'lat': 2, 'battery': -1}
            false | {'type': 'position', 'lon': 1, 'lat': 2, 'time': []}
            """)
    void theSchemaTakesWhatTheParserTakes(boolean isGood, String update) {
        assertThat(UPDATE.violations(json(update)).isEmpty()).isEqualTo(isGood);
        assertThat(isParsed(update)).isEqualTo(isGood);
    }

    @Test
    void itHasEveryTypeOfUpdate() {
        assertThat(UPDATE.at("/properties/type/enum"))
                .map(JsonNode::toString)
                .hasSameElementsAs(List.of(UpdateParser.TYPES.split(", | or ")));
    }

    @Test
    void theRejectionDescribesAllThatIsWrittenAndNothingElse() {
        PartitionHarness harness = new PartitionHarness()
                .send("{'type': 'spec', 'pionts': 5}")
                .send("{'type': 'spec', 'points': 50, 'width': 9, 'height': 9}")
                .send("{'type': 'grid', 'width': 1, 'height': 1, 'values': [0]}");
        List<Rejection> rejections = new ArrayList<>(harness.rejected);
        rejections.add(Rejection.of(record(null, "{}"), "bad-key", "no key"));
        rejections.add(Rejection.of(record("? ".repeat(500), "{}"), "bad-key", "no id"));
        List<JsonNode> written = rejections.stream()
                .<JsonNode>map(rejection -> Json.readObject(rejection.toJson(), Code.BAD_UPDATE))
                .toList();

        assertThat(written).flatMap(REJECTION::violations).isEmpty();
        assertThat(REJECTION.fields()).isEqualTo(ShippedSchema.fieldsOf(written));
        assertThat(REJECTION.at("/properties/code/enum"))
                .map(JsonNode::asText)
                .isEqualTo(Stream.concat(Arrays.stream(Code.values()).map(Code::label), Stream.of("internal"))
                        .toList());
        assertThat(REJECTION.violations(((ObjectNode) written.get(0)).without("reason")))
                .isNotEmpty();
    }
}

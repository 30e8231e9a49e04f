package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.engine.MessageEncoding;
import io.meander.format.message.MessageCodec;
import io.meander.testing.TestScenes;
import io.meander.testing.VillagePatrol;
import org.junit.jupiter.api.Test;

class PublishedEncodingTest {
    @Test
    void aStreamPublishesAsItsStoredSpecSays() {
        PartitionHarness harness = new PartitionHarness()
                .send("{'type': 'spec', 'points': 100, 'encoding': 'protobuf'}")
                .restart()
                .send(TestScenes.frame(0))
                .send("{'type': 'spec', 'points': 100}");

        assertThat(harness.revisions)
                .map(revision -> MessageCodec.encodingOf(revision.message()))
                .containsExactly(MessageEncoding.PROTOBUF, MessageEncoding.JSON);
        assertThat(harness.fields("/start")).containsExactly("cold", "warm");
    }

    @Test
    void soDoesAPatrol() {
        PartitionHarness harness = new PartitionHarness()
                .send(VillagePatrol.spec().replace("'points'", "'encoding': 'protobuf', 'points'"))
                .send(VillagePatrol.event(VillagePatrol.EAST, ""));

        assertThat(MessageCodec.encodingOf(harness.revisions.get(0).message())).isEqualTo(MessageEncoding.PROTOBUF);
        assertThat(harness.last().get("crs").asText()).isEqualTo("EPSG:4326");
    }
}

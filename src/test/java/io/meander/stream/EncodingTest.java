package io.meander.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.Encoding;
import io.meander.testing.Scenes;
import io.meander.testing.Village;
import org.junit.jupiter.api.Test;

class EncodingTest {
    @Test
    void aStreamPublishesAsItsStoredSpecSays() {
        Bench bench = new Bench()
                .send("{'type': 'spec', 'points': 100, 'encoding': 'protobuf'}")
                .restart()
                .send(Scenes.frame(0))
                .send("{'type': 'spec', 'points': 100}");

        assertThat(bench.revisions)
                .map(revision -> Encoding.of(revision.message()))
                .containsExactly(Encoding.PROTOBUF, Encoding.JSON);
        assertThat(bench.fields("/start")).containsExactly("cold", "warm");
    }

    @Test
    void soDoesAPatrol() {
        Bench bench = new Bench()
                .send(Village.spec().replace("'points'", "'encoding': 'protobuf', 'points'"))
                .send(Village.event(Village.EAST, ""));

        assertThat(Encoding.of(bench.revisions.get(0).message())).isEqualTo(Encoding.PROTOBUF);
        assertThat(bench.last().get("crs").asText()).isEqualTo("EPSG:4326");
    }
}

package io.meander.stream.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.meander.InputException;
import io.meander.density.Density;
import io.meander.density.EventHistogram.EventBin;
import io.meander.engine.JobState;
import io.meander.engine.OutlierRun;
import io.meander.format.image.EncodedFrame;
import io.meander.patrol.Patrol;
import io.meander.stream.store.StateRecord;
import io.meander.testing.TestScenes;
import io.meander.testing.VillagePatrol;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files hold records as the release that brought their format wrote them. Never write them again. */
class StateRecordTest {
    private static final String PLANE = "state-2-plane.bin.gz";
    private static final String PATROL = "state-2-patrol.bin.gz";
    private static final String CLOCKS = "state-3-patrol.bin.gz";

    private final PartitionHarness harness = new PartitionHarness();

    private JobState open(String name) throws IOException {
        try (InputStream file = new GZIPInputStream(getClass().getResourceAsStream(name))) {
            harness.stored = file.readAllBytes();
        }
        harness.restart();
        return StateRecord.fromBytes(harness.stored).state();
    }

    /** After a frame, a blank frame of another size, two events a half-life apart, and the grids of two sources. */
    @Test
    void aPlanarStreamOfFormat2OpensWhole() throws IOException {
        JobState state = open(PLANE);

        assertThat(state.job().halfLife()).hasValue(60);
        assertThat(state.job().bandwidth()).hasValue(2);
        assertThat(state.inputs().events().bins()).containsExactly(new EventBin(5, 6, 4), new EventBin(30, 10, 1));
        assertThat(state.inputs().events().newest()).isEqualTo(1060);
        assertThat(state.inputs().layers().bySource().keySet()).containsExactly("Süd", "");
        Density sum = state.inputs().layers().sum();
        assertThat(new double[] {sum.at(0, 0), sum.at(1, 0)}).containsExactly(2, 4);

        harness.send("{'type': 'events', 'events': []}");

        assertThat(harness.fields("/revision")).containsExactly("4");
        assertThat(harness.fields("/start")).containsExactly("warm");
        assertThat(harness.fields("/width")).containsExactly("40");
    }

    /** After an event, a grid and a position. */
    @Test
    void aPatrolOfFormat2OpensWhole() throws IOException {
        JobState state = open(PATROL);

        Patrol patrol = state.job().patrol().orElseThrow();
        assertThat(patrol.noFly().get(0).getEnvelopeInternal()).isEqualTo(VillagePatrol.PARK);
        assertThat(patrol.weightOf("Fire")).isEqualTo(3);
        assertThat(state.inputs().events().bins()).containsExactly(new EventBin(VillagePatrol.EAST, 0, 3));
        assertThat(state.inputs().layers().bySource()).containsOnlyKeys("a");

        harness.send(VillagePatrol.event(VillagePatrol.EAST, ", 'time': 2000"));

        assertThat(harness.fields("/revision")).containsExactly("3");
        assertThat(harness.fields("/start")).containsExactly("warm");
        assertThat(harness.fields("/t0")).containsExactly("1970-01-01T00:17:40.100Z");
        assertThat(harness.last().at("/x/0").asDouble()).isCloseTo(9.997919724, within(1e-6));
        assertThat(harness.last().at("/y/0").asDouble()).isCloseTo(-0.001238119, within(1e-6));
    }

    /** After a position with 200 s of battery, two that are 37 years ahead, two events that are too, and a refused spec. */
    @Test
    void aPatrolOfFormat3OpensWhole() throws IOException {
        JobState state = open(CLOCKS);
        assertThat(state.clocks().positionSentAt()).hasValue(PartitionHarness.EPOCH + 2);
        assertThat(state.clocks().events()).isEqualTo(new OutlierRun(2, 2.9e9, 2.9e9));

        harness.send(VehicleReports.standing(VehicleReports.OUT, 2.9e9 + 100, ""));

        assertThat(harness.fields("/revision")).containsExactly("3");
        assertThat(harness.last().get("warnings").findValuesAsText("reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).endsWith("the battery has 50 s left"),
                        reason -> assertThat(reason).contains("pionts"));
    }

    /** After 30 frames of a ramp, and 13 in which a black box stood before it, on which the curve came to rest. */
    @Test
    void aCheckpointOfFormat3OpensWithItsBackground() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("state-1-checkpoint-3.bin")) {
            harness.stored = file.readAllBytes();
        }
        JobState state = StateRecord.fromBytes(harness.stored).state();

        byte[] frame = ((EncodedFrame) state.inputs().frame()).bytes();
        harness.restart().send(frame).send(frame);

        assertThat(state.job().spec().gamma()).isEqualTo(1.5);
        assertThat(harness.fields("/revision")).containsExactly("44", "45");
        assertThat(harness.fields("/start")).containsOnly("warm");
        assertThat(harness.last().get("tone").asDouble()).isPositive();
        assertThat(harness.fields("/x/20").stream().distinct()).hasSize(1);
    }

    @Test
    void aStreamOfFramesAloneIsStoredInFormat1() {
        harness.send("{'type': 'spec', 'points': 50}", TestScenes.frame(0));
        assertThat(ByteBuffer.wrap(harness.stored).getInt()).isEqualTo(1);

        harness.send("{'type': 'events', 'events': [{'x': 1, 'y': 1}]}");
        assertThat(ByteBuffer.wrap(harness.stored).getInt()).isEqualTo(2);
    }

    @Test
    void observationsLeaveARecordOfTheNextFormatAlone() throws IOException {
        open(PATROL);
        byte[] later = ByteBuffer.wrap(harness.stored).putInt(4).array();

        harness.restart()
                .send(VillagePatrol.event(VillagePatrol.EAST, ""), VillagePatrol.event(VillagePatrol.WEST, ""));

        assertThat(harness.verdicts()).containsExactly("0 bad-state", "1 bad-state");
        assertThat(harness.rejected.get(0).reason()).contains("format version 4", "reads up to 3");
        assertThat(harness.stored).isSameAs(later);
    }

    @ParameterizedTest
    @ValueSource(strings = {PLANE, PATROL, CLOCKS})
    void aRecordThatIsCutOffIsRefused(String name) throws IOException {
        open(name);

        for (int cut = 1; cut <= harness.stored.length; cut += 1 + cut / 8) {
            for (int length : new int[] {cut - 1, harness.stored.length - cut}) {
                assertThatExceptionOfType(InputException.class)
                        .isThrownBy(() -> StateRecord.fromBytes(Arrays.copyOf(harness.stored, length)))
                        .withMessageContaining("cut off");
            }
        }
    }
}

package io.meander.stream.processor;

import static io.meander.stream.processor.PartitionHarness.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.engine.JobState;
import io.meander.fit.Spec;
import io.meander.format.image.EncodedFrame;
import io.meander.format.image.PnmCodec;
import io.meander.stream.ServiceConfig;
import io.meander.stream.TestConfig;
import io.meander.stream.store.StateRecord;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamProcessorTest extends RecordedWrites {
    private static final ServiceConfig SETTINGS = new TestConfig()
            .with("max-update-bytes", 50_000)
            .with("max-trajectory-bytes", 100_000)
            .build();

    private StreamProcessor processor =
            new StreamProcessor("cam", null, SETTINGS, PartitionHarness.EXECUTOR, new RecordSizeLimits(SETTINGS));
    private long offset;

    @BeforeEach
    void setSpec() {
        process(json("{'type': 'spec', 'points': 300}"));
    }

    private void process(byte[]... values) {
        List<UpdateRecord> records = Arrays.stream(values)
                .map(value -> UpdateRecord.of(new ConsumerRecord<>("updates", 0, offset++, "cam", value)))
                .toList();
        processor.process(records, null).forEach(this::take);
    }

    @Test
    void aSpecAloneYieldsNothingAndALaterOneFitsTheLastFrameAgain() {
        assertThat(published).isEmpty();

        process(TestScenes.frame(0));
        process(json("{'type': 'spec', 'points': 300, 'maxStep': 7.5}"));

        assertThat(fields("/revision")).containsExactly("1", "2");
        assertThat(fields("/start")).containsExactly("cold", "warm");
        assertThat(fields("/source/offset")).containsExactly("1", "2");
        assertThat(MeasuredDrawing.of(published.get(1)).assertAdmissible().maxStep())
                .isEqualTo(7.5);
    }

    @Test
    void ofWaitingFramesTheNewestUsableIsFittedAndBadOnesAreReported() {
        byte[] cutOff = Arrays.copyOf(TestScenes.frame(0), 100);
        byte[] badPixels = "P2 2 1 5 1 9".getBytes(UTF_8);

        process(TestScenes.frame(0), cutOff, TestScenes.frame(1), TestScenes.frame(2), badPixels);

        assertThat(fields("/source/offset")).containsExactly("4");
        assertThat(fields("/skipped")).containsExactly("2");
        assertThat(rejected)
                .extracting(rejection -> rejection.source().offset())
                .containsExactly(2L, 5L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                | bad-update | empty
            hello                             | bad-update | neither
            {'points': 5}                     | bad-update | no type
            {'type': null}                    | bad-update | no type
            {'type': 'frame'}                 | bad-update | frame
            {'type': 'spec'                   | bad-update | cut off
            {'type': 'spec', 'point': 5}      | bad-spec   | did you mean
            {'type': 'spec', 'points': 20001} | too-large  | --max-points
            {'type': 'spec', 'points': 9000}  | too-large  | the trajectory has
            P5 1000 1000 255 abc              | too-large  | --max-pixels
            P5 9 9 255 abc                    | bad-image  | cut off
            """)
    void aRejectedUpdateChangesNothing(String update, String code, String words) {
        process(TestScenes.frame(0));
        byte[] before = stored;

        process(json(update));
        process(TestScenes.frame(1));
        processor =
                new StreamProcessor("cam", before, SETTINGS, PartitionHarness.EXECUTOR, new RecordSizeLimits(SETTINGS));
        process(TestScenes.frame(1));

        assertThat(rejected).singleElement().satisfies(rejection -> {
            assertThat(rejection.code()).isEqualTo(code);
            assertThat(rejection.reason()).contains(words);
        });
        assertThat(fields("/revision")).containsExactly("1", "2", "2");
        assertThat(published.get(1).get("x")).isEqualTo(published.get(2).get("x"));
    }

    @Test
    void aNewSpecAfterAWhiteFrameIsFittedToTheLastWithMass() {
        process(TestScenes.frame(0));
        process(PnmCodec.writePgm(TestScenes.flat(160, 120, 1)));
        process(json("{'type': 'spec', 'points': 200}"));

        assertThat(rejected).isEmpty();
        assertThat(MeasuredDrawing.of(published.get(2)).x()).hasSize(200);
    }

    @Test
    void closingDeletesTheStateAndTheIdStartsAfresh() {
        for (byte[] close : new byte[][] {json("{'type': 'close'}"), null}) {
            process(json("{'type': 'spec', 'points': 300}"));
            process(TestScenes.frame(0));
            process(close);

            assertThat(stored).isNull();
            assertThat(processor.isEmpty()).isTrue();
        }
        assertThat(fields("/revision")).containsExactly("1", "1");
    }

    @Test
    void stateFromALaterReleaseIsLeftAloneUntilTheStreamIsClosed() {
        stored[3] = 9;
        byte[] later = stored;
        processor =
                new StreamProcessor("cam", later, SETTINGS, PartitionHarness.EXECUTOR, new RecordSizeLimits(SETTINGS));

        process(TestScenes.frame(0));
        assertThat(rejected).singleElement().extracting(Rejection::code).isEqualTo("bad-state");
        assertThat(stored).isSameAs(later);

        process(json("{'type': 'close'}"));
        assertThat(processor.isEmpty()).isTrue();
    }

    @Test
    void pinsOutOfReachAreRefusedBeforeAnyFrameAndTheSpecStays() {
        process(
                json(
                        "{'type': 'spec', 'maxStep': 1, 'pins': [{'index': 0, 'x': 0, 'y': 0}, {'index': 9, 'x': 90, 'y': 0}]}"));
        process(TestScenes.frame(0));

        assertThat(rejected)
                .singleElement()
                .extracting(Rejection::reason)
                .asString()
                .contains("maxStep 10.1 would work");
        assertThat(published)
                .singleElement()
                .satisfies(message -> assertThat(message.get("x")).hasSize(300));
    }

    @Test
    void aSpecThatTheFramesCannotMeetRejectsThemUntilItIsReplaced() {
        process(json("{'type': 'spec', 'points': 100, 'length': 2000, 'minRadius': 70}"));
        process(TestScenes.frame(0));
        process(TestScenes.frame(1));
        process(json("{'type': 'spec', 'points': 100, 'length': 2000, 'minRadius': 20}"));
        process(TestScenes.frame(2));

        assertThat(rejected).extracting(Rejection::code).containsExactly("bad-spec", "bad-spec");
        assertThat(fields("/bounds/minRadius")).containsExactly("20.0");
    }

    /** The file holds a checkpoint of version 2, after three frames. Never write it again. */
    @Test
    void stateWithACheckpointOfFormat2OpensWhole() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("state-1-checkpoint-2.bin")) {
            stored = file.readAllBytes();
        }

        processor =
                new StreamProcessor("cam", stored, SETTINGS, PartitionHarness.EXECUTOR, new RecordSizeLimits(SETTINGS));
        process(PnmCodec.writePgm(TestScenes.flat(32, 24, 1)));

        assertThat(fields("/revision")).containsExactly("4");
        assertThat(fields("/start")).containsExactly("warm");
        assertThat(fields("/closed")).containsExactly("true");
        assertThat(fields("/x/5")).containsExactly("4");
        assertThat(fields("/colors/5")).containsExactly("#ff0000");
        assertThat(published.get(0).get("weights").valueStream().distinct()).hasSizeGreaterThan(32);
    }

    /** The file was written by the first release, after three frames. Never write it again. */
    @Test
    void stateOfFormat1OpensWhole() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("state-1.bin")) {
            stored = file.readAllBytes();
        }
        JobState state = StateRecord.fromBytes(stored).state();
        assertThat(state.job().spec())
                .usingRecursiveComparison()
                .isEqualTo(Spec.builder()
                        .points(64)
                        .maxStep(3)
                        .maxAccel(2)
                        .backlog(Spec.Backlog.ALL)
                        .seed(7)
                        .build());
        assertThat(((EncodedFrame) state.inputs().frame()).bytes())
                .isEqualTo(PnmCodec.writePgm(TestScenes.spot(32, 24, 2)));

        processor =
                new StreamProcessor("cam", stored, SETTINGS, PartitionHarness.EXECUTOR, new RecordSizeLimits(SETTINGS));
        process(PnmCodec.writePgm(TestScenes.spot(32, 24, 3)));

        assertThat(fields("/revision")).containsExactly("4");
        assertThat(fields("/start")).containsExactly("warm");
    }
}

package io.meander.stream.processor;

import static io.meander.testing.ParserFuzzer.fuzz;
import static io.meander.testing.ParserFuzzer.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.EventHistogram;
import io.meander.density.SensorLayers;
import io.meander.engine.DensityInputs;
import io.meander.engine.JobState;
import io.meander.fit.Checkpoint;
import io.meander.format.image.PnmCodec;
import io.meander.patrol.tracking.Flight;
import io.meander.stream.kafka.UpdateOrigin;
import io.meander.stream.store.CatalogueEntry;
import io.meander.stream.store.CatalogueEntryTest;
import io.meander.stream.store.StateRecord;
import io.meander.testing.TestScenes;
import io.meander.testing.VillagePatrol;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;

/** Feeds damaged bytes to every reader of what the service gets from Kafka. */
class DamagedRecordsTest {
    private static byte[] stored(String name) throws IOException {
        try (InputStream file = DamagedRecordsTest.class.getResourceAsStream(name)) {
            return (name.endsWith(".gz") ? new GZIPInputStream(file) : file).readAllBytes();
        }
    }

    @Test
    void aState() throws IOException {
        List<byte[]> samples =
                List.of(stored("state-1.bin"), stored("state-2-plane.bin.gz"), stored("state-2-patrol.bin.gz"));
        assertThat(fuzz(120, samples, bytes -> StateRecord.fromBytes(bytes).toBytes()))
                .isPositive();
    }

    @Test
    void aCheckpoint() throws IOException {
        PartitionHarness moving = new PartitionHarness()
                .send("{'type': 'spec', 'points': 20, 'density': 'motion', 'color': true, 'backlog': 'all'}");
        moving.send(PnmCodec.writePgm(TestScenes.spot(16, 12, 0)), PnmCodec.writePgm(TestScenes.spot(16, 12, 9)));
        List<byte[]> samples =
                List.of(stored("state-1.bin"), stored("state-1-checkpoint-3.bin"), moving.stored).stream()
                        .map(state -> StateRecord.fromBytes(state)
                                .state()
                                .checkpoint()
                                .toBytes())
                        .toList();
        assertThat(fuzz(2000, samples, bytes -> Checkpoint.fromBytes(bytes).toBytes()))
                .isPositive();
    }

    @Test
    void aFlight() throws IOException {
        byte[] sample = StateRecord.fromBytes(stored("state-2-patrol.bin.gz"))
                .state()
                .flight()
                .toBytes();
        assertThat(fuzz(800, List.of(sample), bytes -> Flight.fromBytes(bytes).toBytes()))
                .isPositive();
    }

    @Test
    void eventsAndLayers() throws IOException {
        DensityInputs inputs =
                StateRecord.fromBytes(stored("state-2-plane.bin.gz")).state().inputs();

        assertThat(fuzz(
                        120,
                        List.of(inputs.events().toBytes()),
                        bytes -> assertThat(EventHistogram.fromBytes(bytes).bins())
                                .allMatch(bin ->
                                        Double.isFinite(bin.x()) && Double.isFinite(bin.y()) && bin.mass() >= 0)))
                .isPositive();
        assertThat(fuzz(
                        1500,
                        List.of(inputs.layers().toBytes()),
                        bytes -> SensorLayers.fromBytes(bytes).toBytes()))
                .isPositive();
    }

    @Test
    void anUpdate() {
        List<byte[]> samples = texts(
                "{'type': 'close'}",
                VillagePatrol.spec(VillagePatrol.AREA),
                "{'type': 'events', 'events': [{'x': 1, 'y': 2}]}",
                "{'type': 'grid', 'width': 2, 'height': 1, 'values': [1, 2]}",
                "P2 1 1 9 3");
        assertThat(fuzz(
                        1500,
                        samples,
                        bytes -> new UpdateParser(PartitionHarness.SETTINGS, PartitionHarness.EXECUTOR)
                                .parse(
                                        UpdateRecord.of(new ConsumerRecord<>("updates", 0, 0, "s", bytes)),
                                        JobState.NEW.job())))
                .isPositive();
    }

    /** A damaged entry is either skipped, or complete enough to be listed. */
    @Test
    void anEntryOfTheCatalogue() {
        assertThat(fuzz(
                        1500,
                        texts(CatalogueEntryTest.VERSION_1),
                        bytes -> CatalogueEntry.fromBytes(bytes).ifPresent(entry -> {
                            assertThat(entry.summary().stream()).isNotNull();
                            assertThat(entry.summary().shape()).isNotNull();
                            entry.toBytes();
                        })))
                .isZero();
    }

    /** Any tool can commit an offset, with any text. The partition must still be served, and never goes back. */
    @Test
    void aCommitsMetadata() {
        assertThat(fuzz(1500, texts("open1 2 1 40", "open1"), bytes -> {
                    OffsetTracker offsetTracker =
                            new OffsetTracker(new OffsetAndMetadata(100, new String(bytes, UTF_8)));
                    offsetTracker.track(100);
                    assertThat(offsetTracker.commitFor(List.of(100L)).offset()).isGreaterThan(100);
                }))
                .isZero();
    }

    /** Any producer can set this header, and its content is published as a trajectory's source. */
    @Test
    void theHeaderOfAnUpdateThatWasPassedOn() {
        byte[] sample = new UpdateOrigin(3, 40, 1_766_300_000_000L).toHeader().value();
        assertThat(fuzz(500, List.of(sample), bytes -> {
                    ConsumerRecord<String, byte[]> record = new ConsumerRecord<>("updates", 0, 0, "s", null);
                    record.headers().add(new RecordHeader("meander.source", bytes));
                    UpdateOrigin source = UpdateOrigin.of(record);
                    assertThat(Math.min(source.partition(), source.offset())).isNotNegative();
                }))
                .isZero();
    }
}

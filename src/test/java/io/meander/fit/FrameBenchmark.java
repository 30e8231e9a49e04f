package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.testing.BenchmarkClips;
import io.meander.testing.TestData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Where a frame's time goes, from its bytes to those of its trajectory and checkpoint, by the JDK's flight recorder. */
class FrameBenchmark {
    private static final int WARM_UPS = 2;
    private static final int ROUNDS = 4;
    private static final String REST = "The rest";

    /** A sample belongs to the part of its innermost method that matches any. */
    private static final List<Map.Entry<String, String>> PARTS = List.of(
            Map.entry(
                    "Decoding, and sums over pixels",
                    "format.image|density|transport.RowPrefixSums|fit.(model.BlockSums|support.FaintBlocks)"),
            Map.entry(
                    "Triangulation",
                    "transport.(BowyerWatson|HilbertInsertion|SiteRelocator|LawsonFlipper|TriangleRenumberer|CellBorders)"),
            Map.entry("Integrals", "transport.LaguerreCells"),
            Map.entry("Multigrid set-up", "transport.(MultigridAggregation|GraphLaplacian.(contract|assemble))"),
            Map.entry("Linear solves", "transport.LaplacianSolver"),
            Map.entry("Projection", "curve.*"),
            Map.entry("Encoding", "format.message|fit.Checkpoint.toBytes"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.meander.testing.BenchmarkClips#names")
    void clip(String name) throws Exception {
        measure(name, BenchmarkClips.frames(name, folder));
    }

    @ParameterizedTest
    @EnumSource
    void allocation(Spec.Shape shape) {
        double bytes = WarmSteps.medianBytes(shape);
        assertThat(bytes).isPositive();
        System.out.printf(Locale.ROOT, "| A warm step of %s | %.0f kB |%n", shape, bytes / 1000);
    }

    private void measure(String name, List<byte[]> frames) throws Exception {
        Fitter fitter = new Fitter(Spec.defaults());
        play(fitter, frames, WARM_UPS);
        Path samples = folder.resolve(name + ".jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(2));
            recording.start();
            play(fitter, frames, ROUNDS);
            recording.dump(samples);
        }
        Map<String, Integer> counts = new LinkedHashMap<>();
        PARTS.forEach(part -> counts.put(part.getKey(), 0));
        List<RecordedEvent> events = RecordingFile.readAllEvents(samples);
        events.forEach(event -> counts.merge(partOf(event), 1, Integer::sum));

        assertThat(counts.values()).as("every part is found").allMatch(count -> count > 0);
        System.out.printf("| Part | %s |%n", name);
        counts.forEach((part, count) ->
                System.out.printf(Locale.ROOT, "| %s | %.0f%% |%n", part, 100.0 * count / events.size()));
        double diagrams = (double) fitter.diagrams() / (WARM_UPS + ROUNDS) / frames.size();
        System.out.printf(Locale.ROOT, "| Diagrams a frame | %.1f |%n", diagrams);
    }

    private static void play(Fitter fitter, List<byte[]> frames, int rounds) {
        for (int round = 0; round < rounds; round++) {
            fitter.restore(null);
            for (byte[] frame : frames) {
                TrajectoryFormat.JSON.write(fitter.update(TestData.picture(frame)));
                fitter.checkpoint().orElseThrow().toBytes();
            }
        }
    }

    private static String partOf(RecordedEvent sample) {
        return sample.getStackTrace().getFrames().stream()
                .map(frame -> frame.getMethod().getType().getName() + "."
                        + frame.getMethod().getName())
                .map(FrameBenchmark::partOf)
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(REST);
    }

    private static Optional<String> partOf(String method) {
        return PARTS.stream()
                .filter(part -> method.matches("io.meander.(" + part.getValue() + ").*"))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}

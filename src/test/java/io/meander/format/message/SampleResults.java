package io.meander.format.message;

import io.meander.density.ColorImage;
import io.meander.fit.Fitter;
import io.meander.fit.Trajectory;
import io.meander.patrol.SampleRoute;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Real results of every kind, which between them have every field that a message can have. */
public final class SampleResults {
    public static final ResultMessage.StreamEnvelope ENVELOPE =
            new ResultMessage.StreamEnvelope("cam-1", 1L << 33, 4, 1L << 34, 1_766_300_000_000L, 2);

    private static final List<Named<Trajectory>> DRAWINGS = Stream.of(
                    "'shape': 'curve'",
                    "'closed': true, 'color': true, 'density': 'light'",
                    "'length': 900, 'minRadius': 1.5, 'weights': 'free'",
                    "'curves': 3, 'closed': true",
                    "'maxStep': 0.0005, 'maxAccel': 0.0001",
                    "'shape': 'dots', 'weights': 'free', 'color': true",
                    "'shape': 'dashes', 'density': 'light'")
            .map(fields -> Named.of(fields, fit(fields)))
            .toList();

    private SampleResults() {}

    private static Trajectory fit(String fields) {
        BufferedImage picture = new BufferedImage(80, 60, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 80 * 60; i++) {
            picture.setRGB(i % 80, i / 80, 3 * (i % 80) << 16 | 4 * (i / 80) << 8 | 60);
        }
        return new Fitter(TestData.spec(("{'points': 200, " + fields + "}").replace('\'', '"')))
                .update(ColorImage.of(picture));
    }

    public static List<Named<Trajectory>> drawings() {
        return DRAWINGS;
    }

    /** As a stream publishes them. The last drawing is of a blank frame, and has zeros wherever there can be one. */
    public static Stream<Named<ResultMessage>> messages() {
        Fitter fitter = new Fitter(TestData.spec("{\"points\": 50}"));
        fitter.update(TestScenes.ramp(40, 30));
        ResultMessage blank = ResultMessage.of(fitter.update(TestScenes.flat(40, 30, 1)))
                .withEnvelope(new ResultMessage.StreamEnvelope("0", 1, 0, 0, 0, 0));
        return Stream.of(
                        DRAWINGS.stream()
                                .map(drawing -> Named.of(
                                        drawing.getName(),
                                        ResultMessage.of(drawing.getPayload()).withEnvelope(ENVELOPE))),
                        Stream.of(Named.of("blank", blank)),
                        Stream.of(SampleRoute.LOST)
                                .map(patrol -> Named.of(
                                        patrol.name(),
                                        ResultMessage.of(patrol.route()).withEnvelope(ENVELOPE))))
                .flatMap(kind -> kind);
    }
}

package io.meander.service.benchmark;

import io.meander.format.image.PnmCodec;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.TestScenes;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a frame of playback costs the page without a graphics card. The method is in docs/studio.md. */
class StudioBenchmark {
    private static final String PLAY = """
            async (stream) => {
              const { Marks } = await import("/studio/drawing/marks.js");
              const { CpuPainter } = await import("/studio/drawing/cpu.js");
              const message = await (await fetch(`/streams/${stream}/trajectory`)).json();
              const [shown, goal] = [new Marks(message), new Marks(message)];
              const painter = new CpuPainter();
              Object.assign(painter.canvas, { width: 800, height: 600 });
              document.body.replaceChildren(painter.canvas);
              const work = [];
              const began = performance.now();
              while (work.length < 120) {
                await new Promise(requestAnimationFrame);
                const start = performance.now();
                shown.approach(goal, 0.1);
                painter.paint(shown);
                work.push(performance.now() - start);
              }
              const rate = (1000 * work.length) / (performance.now() - began);
              return `${work.sort((a, b) => a - b)[60].toFixed(1)} | ${rate.toFixed(0)}`;
            }""";

    @Test
    void playback(@TempDir Path folder) throws Exception {
        try (Chromium chromium = new Chromium();
                JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            System.out.println("| Points | Median ms | Frames a second |");
            for (int points : new int[] {8192, 100_000}) {
                String stream = "curve" + points;
                client.sendJson(stream, "{'type': 'spec', 'points': " + points + "}");
                client.send(stream, PnmCodec.writePgm(TestScenes.spot(640, 480, 0)));
                client.awaitTrajectories(stream, 1);
                try (StudioPage studio = chromium.open(service.page() + "schemas/meander.proto")) {
                    System.out.printf(Locale.ROOT, "| %,d | %s |%n", points, studio.page.evaluate(PLAY, stream));
                    studio.ignoreErrors("status of 404"); // a text has no icon
                }
            }
        }
    }
}

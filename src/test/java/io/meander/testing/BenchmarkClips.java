package io.meander.testing;

import io.meander.format.image.PnmCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The inputs of the stream benchmarks: two videos, and a synthetic scene that needs no data. */
public final class BenchmarkClips {
    private static final String MADE_UP = "drifting-spot";

    private BenchmarkClips() {}

    public static List<String> names() {
        return List.of("pedestrians.mp4", "bikes.mp4", MADE_UP);
    }

    /** A clip's frames, as PGM files. */
    public static List<byte[]> frames(String name, Path scratch) throws IOException, InterruptedException {
        return name.equals(MADE_UP)
                ? IntStream.range(0, 100)
                        .mapToObj(time -> PnmCodec.writePgm(TestScenes.spot(640, 480, time)))
                        .toList()
                : TestData.frames("video/" + name, 250, scratch);
    }
}

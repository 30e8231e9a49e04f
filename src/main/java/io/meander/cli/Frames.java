package io.meander.cli;

import io.meander.format.Limits;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A source of frames, each as the bytes of an image file. It can be played any number of times. */
interface Frames {
    /** The rate of a source that has none of its own. */
    double DEFAULT_FPS = 30;

    /** Takes frames or other updates, and may make the source wait. */
    @FunctionalInterface
    interface Sink {
        void accept(byte[] frame) throws IOException, InterruptedException;
    }

    /**
     * The frames of an image, a folder of images, or a video.
     *
     * @param fps frames a second, 0 for as fast as they are taken, or NaN for the source's own rate
     * @param inColor whether a video keeps its colours, which makes its frames three times as large
     */
    static Frames of(Path source, double fps, boolean inColor, Limits limits, PrintWriter progress)
            throws IOException, InterruptedException {
        InputFiles.checkReadable(source);
        if (Files.isDirectory(source)) {
            return paced(ImageFiles.in(source, limits, progress), fps);
        }
        if (InputFiles.isImage(source)) {
            return new ImageFiles(List.of(source), limits);
        }
        Video video = Video.open(source, Double.isNaN(fps), inColor, limits);
        return Double.isNaN(fps) ? video : paced(video, fps);
    }

    /** {@code frames} at a steady rate. After a hold-up it goes on at that rate, and does not rush to catch up. */
    static Frames paced(Frames frames, double fps) {
        long period = fps == 0 ? 0 : Math.round(1e9 / (Double.isNaN(fps) ? DEFAULT_FPS : fps));
        long[] due = {System.nanoTime()};
        return sink -> frames.play(frame -> {
            long wait = due[0] - System.nanoTime();
            TimeUnit.NANOSECONDS.sleep(wait);
            due[0] += period + (wait < -period ? -wait : 0);
            sink.accept(frame);
        });
    }

    /** Hands every frame to {@code sink}, in order. */
    void play(Sink sink) throws IOException, InterruptedException;
}

package io.meander.cli.feed;

import io.meander.cli.input.ClipReader;
import io.meander.cli.input.InputData;
import io.meander.text.Wording;
import io.meander.video.DecodeSettings;
import io.meander.video.VideoFrame;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** Plays the frames of an input at the pace at which they are to be sent. */
public final class ClipPlayback implements UpdateFeed {
    private final InputData source;
    private final DecodeSettings settings;
    private final OptionalDouble fps;
    private final boolean inColor;
    private final Pacer pacer;
    private ClipReader reader;
    private long count;

    /** When the next frame is due at a steady rate, on the pacer's clock, which counts frames. */
    private double due;

    /**
     * Opens the input, so that a bad one fails before anything has been started or sent. Without {@code fps}, a
     * recording keeps its own frame times, and a pipe or a live source is not slowed down.
     */
    public ClipPlayback(InputData source, DecodeSettings settings, OptionalDouble fps, boolean inColor)
            throws IOException, InterruptedException {
        this.source = source;
        this.settings = settings;
        this.fps = fps;
        this.inColor = inColor;
        reader = open();
        boolean pacesItself = source.isPipe() || reader.clip().isLive();
        pacer = Pacer.ofFrames(fps.orElse(pacesItself ? 0 : reader.clip().rate().perSecond()));
    }

    private ClipReader open() throws IOException, InterruptedException {
        return new ClipReader(source.open(settings), UnaryOperator.identity());
    }

    /** A live source waits before it takes a frame, not after, so that the frame is as fresh as possible. */
    @Override
    public String play(UpdateSink sink, int maxBytes) throws IOException, InterruptedException {
        if (count > 0) {
            reader.close();
            reader = open();
            count = 0;
        }
        double start = due;
        for (Optional<VideoFrame> frame = reader.next(); frame.isPresent(); frame = next()) {
            byte[] file = frame.get().toImageFile(inColor);
            if (fps.isEmpty()) {
                due = start + frame.get().time() * reader.clip().rate().perSecond();
            }
            pacer.await(due++);
            sink.accept(file);
            count++;
        }
        return Wording.count(count, "frame");
    }

    private Optional<VideoFrame> next() throws IOException, InterruptedException {
        if (reader.clip().isLive()) {
            pacer.await(due);
        }
        return reader.next();
    }

    @Override
    public boolean canRepeat() {
        return count > 1 && !source.isPipe();
    }

    @Override
    public void close() throws IOException {
        try (source) {
            reader.close();
        }
    }
}

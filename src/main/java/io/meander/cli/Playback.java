package io.meander.cli;

import io.meander.video.Frame;
import io.meander.video.Request;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** A source's frames at the pace at which they are to be sent. */
final class Playback implements Frames {
    private final Source source;
    private final Request request;
    private final OptionalDouble fps;
    private final boolean inColor;
    private final Timetable timetable;
    private Lookahead frames;
    private long count;

    /** The moment on the timetable, in frames, at which the next frame is due if the rate is steady. */
    private double due;

    /**
     * Opens the source, so that a bad one fails before anything has been started or sent.
     *
     * @param fps without it a recording keeps its own times, and a pipe or a live source is not held back
     */
    Playback(Source source, Request request, OptionalDouble fps, boolean inColor)
            throws IOException, InterruptedException {
        this.source = source;
        this.request = request;
        this.fps = fps;
        this.inColor = inColor;
        frames = open();
        boolean pacesItself = source.isPipe() || frames.clip().isLive();
        timetable = Timetable.ofFrames(
                fps.orElse(pacesItself ? 0 : frames.clip().rate().perSecond()));
    }

    private Lookahead open() throws IOException, InterruptedException {
        return new Lookahead(source.open(request), UnaryOperator.identity());
    }

    /** With {@code fps} the wait comes before a frame is taken, so that a live one is as fresh as can be. */
    @Override
    public void play(Sink sink) throws IOException, InterruptedException {
        if (count > 0) {
            frames.close();
            frames = open();
            count = 0;
        }
        double start = due;
        for (Optional<Frame> frame = frames.next(); frame.isPresent(); frame = next()) {
            byte[] file = frame.get().file(inColor);
            if (fps.isEmpty()) {
                due = start + frame.get().time() * frames.clip().rate().perSecond();
            }
            timetable.await(due++);
            sink.accept(file);
            count++;
        }
    }

    private Optional<Frame> next() throws IOException, InterruptedException {
        if (frames.clip().isLive()) {
            timetable.await(due);
        }
        return frames.next();
    }

    @Override
    public boolean canRepeat() {
        return count > 1 && !source.isPipe();
    }

    @Override
    public void close() throws IOException {
        try (source) {
            frames.close();
        }
    }
}

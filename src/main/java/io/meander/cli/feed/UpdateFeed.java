package io.meander.cli.feed;

import io.meander.InputException;
import io.meander.cli.console.Plurals;
import io.meander.engine.Job;
import java.io.IOException;
import java.util.Optional;

/** What {@code send} and {@code demo} publish. It has been checked as far as that can be done without a broker. */
public interface UpdateFeed extends AutoCloseable {
    /** The spec that it is meant for. */
    Job job();

    /** Hands over all its updates, and says what they were, such as "3 frames". */
    String play(FrameSequence.UpdateSink sink, int maxBytes) throws IOException, InterruptedException;

    /** Whether it makes sense to play it once more. */
    default boolean canRepeat() {
        return false;
    }

    /** The error that a stream without a route has for the spec, if its zones or its area close the base. */
    default Optional<InputException> blockedBaseError() {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}

    /** Frames, most of which can be played again. */
    record FrameFeed(Job job, FrameSequence frames) implements UpdateFeed {
        @Override
        public boolean canRepeat() {
            return frames.canRepeat();
        }

        @Override
        public void close() throws IOException {
            frames.close();
        }

        @Override
        public String play(FrameSequence.UpdateSink sink, int maxBytes) throws IOException, InterruptedException {
            long[] count = {0};
            frames.play(frame -> {
                sink.accept(frame);
                count[0]++;
            });
            return Plurals.count(count[0], "frame");
        }
    }

    /** Events, which would count twice if they were. */
    record EventFeed(Job job, IncidentReplay replay, Optional<InputException> blockedBaseError) implements UpdateFeed {
        @Override
        public String play(FrameSequence.UpdateSink sink, int maxBytes) throws IOException, InterruptedException {
            replay.play(sink, maxBytes, Pacer.start(replay.speedUp()));
            return Plurals.count(replay.incidents().rows().size(), "event");
        }
    }
}

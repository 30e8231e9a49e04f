package io.meander.cli.feed;

import io.meander.InputException;
import io.meander.cli.console.Plurals;
import io.meander.engine.Job;
import java.io.IOException;
import java.util.Optional;

/** The updates that {@code send} and {@code demo} publish, validated as far as is possible without a broker. */
public interface UpdateFeed extends AutoCloseable {
    /** The job that the updates are meant for. */
    Job job();

    /** Passes all updates to {@code sink}, and returns a summary such as "3 frames". */
    String play(FrameSequence.UpdateSink sink, int maxBytes) throws IOException, InterruptedException;

    /** Whether it can be played again, in a loop. */
    default boolean canRepeat() {
        return false;
    }

    /**
     * If the job's zones or area block the patrol's base, the error with which a stream that has no route yet rejects
     * it.
     */
    default Optional<InputException> blockedBaseError() {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}

    /** A feed of frames. */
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

    /** A feed of events. It is never repeated, since they would count twice. */
    record EventFeed(Job job, IncidentReplay replay, Optional<InputException> blockedBaseError) implements UpdateFeed {
        @Override
        public String play(FrameSequence.UpdateSink sink, int maxBytes) throws IOException, InterruptedException {
            replay.play(sink, maxBytes, Pacer.start(replay.speedUp()));
            return Plurals.count(replay.incidents().rows().size(), "event");
        }
    }
}

package io.meander.stream.executor;

import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;
import io.meander.stream.processor.UpdateRecord;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Decodes a stream's next frame while the one before is fitted. It holds one frame for the whole instance. */
public final class FramePrefetcher {
    private final Executor threads;
    private final AtomicReference<@Nullable PrefetchedFrame> current = new AtomicReference<>();

    private record PrefetchedFrame(UpdateRecord frame, Spec spec, FutureTask<Optional<PreparedPicture>> sight) {}

    public FramePrefetcher(Executor threads) {
        this.threads = threads;
    }

    /** Does nothing while it is at work on another frame. One that is ready, and was never claimed, is dropped. */
    public void prefetch(UpdateRecord frame, Spec spec, Supplier<Optional<PreparedPicture>> work) {
        PrefetchedFrame last = current.get();
        PrefetchedFrame next = new PrefetchedFrame(frame, spec, new FutureTask<>(work::get));
        if ((last == null || last.sight.isDone()) && current.compareAndSet(last, next)) {
            threads.execute(next.sight);
        }
    }

    /** Waits for the frame if it was begun. Empty if that failed, since the frame's own turn will tell why. */
    public Optional<PreparedPicture> claim(UpdateRecord frame, Spec spec) {
        PrefetchedFrame ahead = current.get();
        if (ahead == null || !ahead.frame.equals(frame) || !current.compareAndSet(ahead, null)) {
            return Optional.empty();
        }
        try {
            return ahead.sight.get().filter(prepared -> ahead.spec.equals(spec));
        } catch (ExecutionException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}

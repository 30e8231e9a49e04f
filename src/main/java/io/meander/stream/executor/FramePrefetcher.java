package io.meander.stream.executor;

import io.meander.engine.InputFrame;
import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;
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

    private record PrefetchedFrame(InputFrame frame, Spec spec, FutureTask<Optional<PreparedPicture>> result) {}

    public FramePrefetcher(Executor threads) {
        this.threads = threads;
    }

    /** Starts {@code work} unless another frame is being decoded. A decoded one that was never claimed is dropped. */
    public void prefetch(InputFrame frame, Spec spec, Supplier<Optional<PreparedPicture>> work) {
        PrefetchedFrame last = current.get();
        PrefetchedFrame next = new PrefetchedFrame(frame, spec, new FutureTask<>(work::get));
        if ((last == null || last.result.isDone()) && current.compareAndSet(last, next)) {
            threads.execute(next.result);
        }
    }

    /** Waits for {@code frame}. Empty, so that the caller decodes it, unless it was prefetched under {@code spec}. */
    public Optional<PreparedPicture> claim(InputFrame frame, Spec spec) {
        PrefetchedFrame prefetched = current.get();
        if (prefetched == null || !prefetched.frame.equals(frame) || !current.compareAndSet(prefetched, null)) {
            return Optional.empty();
        }
        try {
            return prefetched.result.get().filter(prepared -> prefetched.spec.equals(spec));
        } catch (ExecutionException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}

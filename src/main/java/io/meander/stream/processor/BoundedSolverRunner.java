package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.InputFrame;
import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import io.meander.engine.SolverRunner;
import io.meander.fit.FitMemoryEstimate;
import io.meander.fit.FitterScratch;
import io.meander.fit.Spec;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor.StreamExecutor;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the fits and plans of one stream's engine within the service's limits on memory and time. */
public final class BoundedSolverRunner implements SolverRunner {
    /** A first fit of this many points outlasts the foreground's time slice. */
    private static final int SLOW_COLD_POINTS = 32_768;

    private final StreamExecutor executor;
    private final Duration timeLimit;
    private @Nullable RememberedFailure lastFailure;

    /**
     * Work that timed out, or a fit whose spec cannot be met at that size. Either takes long to find out, so the same
     * work fails at once when the next update brings it. After a time-out it is tried again at {@code retry}.
     */
    private record RememberedFailure(Object key, InputException cause, Deadline retry) {
        boolean appliesTo(Object next) {
            return key.equals(next) && (cause.code() != Code.TIMEOUT || !retry.hasPassed());
        }
    }

    private record FitKey(Spec spec, RasterSize size) {}

    public BoundedSolverRunner(StreamExecutor executor, ServiceConfig config) {
        this.executor = executor;
        timeLimit = Duration.ofSeconds(config.maxSolveSeconds());
    }

    @Override
    public <T> T runFit(Spec spec, RasterSize size, boolean isFirst, Function<FitterScratch, T> work) {
        long bytes = FitMemoryEstimate.ofFit(spec, size.width(), size.height());
        if (isFirst && spec.points() >= SLOW_COLD_POINTS) {
            executor.requireBackground();
        }
        return run(new FitKey(spec, size), bytes, () -> executor.fitterPool().withScratch(bytes, work));
    }

    @Override
    public <T> T runPlanning(Object key, long bytes, Supplier<T> work) {
        return run(key, bytes, work);
    }

    /** Starts to decode {@code frame} for a later fit, if a core is spare and the frame is small enough. */
    void prefetch(InputFrame frame, Spec spec, InputLimits limits) {
        if (executor.hasSpareCore()) {
            executor.prefetcher().prefetch(frame, spec, () -> {
                RasterSize size = frame.size(limits);
                long bytes = FitMemoryEstimate.ofPreparedPicture(spec, size.width(), size.height());
                return bytes <= executor.maxPrefetchBytes()
                        ? Optional.of(executor.run(bytes, () -> frame.prepare(spec, limits)))
                        : Optional.empty();
            });
        }
    }

    private <T> T run(Object key, long bytes, Supplier<T> work) {
        if (lastFailure != null && lastFailure.appliesTo(key)) {
            throw lastFailure.cause;
        }
        try {
            return executor.run(bytes, work);
        } catch (InputException e) {
            if (e.code() == Code.TIMEOUT || (e.code() == Code.BAD_SPEC && key instanceof FitKey)) {
                lastFailure = new RememberedFailure(key, e, Deadline.after(timeLimit));
            }
            throw e;
        }
    }
}

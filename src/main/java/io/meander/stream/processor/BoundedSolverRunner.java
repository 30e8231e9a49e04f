package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.RasterSize;
import io.meander.fit.Checkpoint;
import io.meander.fit.FitMemoryEstimate;
import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;
import io.meander.fit.SpecValidator;
import io.meander.fit.Trajectory;
import io.meander.format.image.ImageDecoder;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Demand;
import io.meander.patrol.Patrol;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import io.meander.patrol.tracking.Flight;
import io.meander.stream.Deadline;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.SolverExecutor;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fitter and the planner of one stream, at work within the limits. What is kept here saves time. */
public final class BoundedSolverRunner {
    /** What a planner keeps between plans: its maps, a small airspace and a diagram. */
    private static final long PLANNER_BYTES = 8 << 20;

    private static final long PLANNER_BYTES_PER_POINT = 1100;

    /** A first fit of this many points outlasts the foreground's time slice. */
    private static final int SLOW_COLD_POINTS = 32_768;

    private final SolverExecutor.StreamExecutor workshop;
    private final Duration timeLimit;
    private final InputLimits limits;

    private @Nullable RememberedFailure setback;
    private @Nullable CachedPlanner prepared;

    record FittedFrame(Trajectory trajectory, Checkpoint checkpoint) {}

    /**
     * The last task that could not be done. To find that out takes long, and more frames follow. One that merely ran out of
     * time is tried again after as long once more.
     */
    private record RememberedFailure(Object task, InputException cause, Deadline retry) {
        boolean rules(Object next) {
            return task.equals(next) && (cause.code() != Code.TIMEOUT || !retry.hasPassed());
        }
    }

    private record FitKey(Spec spec, RasterSize size) {}

    /** All that a planner is made from. */
    private record PlannerKey(Patrol patrol, int points, long seed) {
        static PlannerKey of(Job job) {
            return new PlannerKey(
                    job.patrol().orElseThrow(), job.spec().points(), job.spec().seed());
        }

        long bytes() {
            return PLANNER_BYTES + PLANNER_BYTES_PER_POINT * points;
        }
    }

    private record CachedPlanner(PlannerKey brief, Planner planner, long airspaceBytes) {}

    public BoundedSolverRunner(SolverExecutor.StreamExecutor workshop, ServiceConfig config) {
        this.workshop = workshop;
        timeLimit = Duration.ofSeconds(config.maxSolveSeconds());
        limits = new InputLimits(config.maxPixels(), config.maxPoints());
    }

    /** Roughly the memory that is kept here. */
    long footprint() {
        return prepared == null ? 0 : prepared.brief.bytes() + prepared.airspaceBytes;
    }

    /** After its work was stopped half way, or while that may still run. */
    void dropPlanner() {
        prepared = null;
    }

    /**
     * Throws an {@link InputException} if no data could make a new job possible.
     *
     * @param hasRoute whether a vehicle may be out. It must then keep out of new zones even if they close its base
     */
    public void check(Job job, BooleanSupplier hasRoute) {
        if (job.patrol().isPresent()) {
            workshop.run(PLANNER_BYTES, () -> {
                AirspaceReview.check(job.patrol().get());
                return job;
            });
            Optional<InputException> closedBase = withPlanner(job, Planner::closedBase);
            if (closedBase.isPresent() && !hasRoute.getAsBoolean()) {
                throw closedBase.get();
            }
        } else {
            SpecValidator.checkSteps(job.spec());
        }
    }

    /** Fits a frame of that size. If {@code next} is the frame to be fitted after it, that may be decoded meanwhile. */
    FittedFrame fit(
            Spec spec, RasterSize size, UpdateRecord frame, @Nullable UpdateRecord next, @Nullable Checkpoint last) {
        Optional<PreparedPicture> ready = workshop.prefetcher().claim(frame, spec);
        if (next != null && workshop.hasSpareCore()) {
            workshop.prefetcher().prefetch(next, spec, () -> foresee(spec, next));
        }
        return fitSight(spec, size, () -> ready.orElseGet(() -> decode(spec, frame)), last);
    }

    private Optional<PreparedPicture> foresee(Spec spec, UpdateRecord frame) {
        RasterSize size = RasterSize.of(Objects.requireNonNull(frame.value()), limits);
        long bytes = FitMemoryEstimate.ofPreparedPicture(spec, size.width(), size.height());
        return bytes <= workshop.maxPrefetchBytes()
                ? Optional.of(workshop.run(bytes, () -> decode(spec, frame)))
                : Optional.empty();
    }

    private PreparedPicture decode(Spec spec, UpdateRecord frame) {
        return new PreparedPicture(spec, ImageDecoder.read(Objects.requireNonNull(frame.value()), limits));
    }

    /** The picture, which has that size, is made only once there is memory for it. */
    FittedFrame fit(Spec spec, RasterSize size, Supplier<Picture> picture, @Nullable Checkpoint last) {
        return fitSight(spec, size, () -> new PreparedPicture(spec, picture.get()), last);
    }

    private FittedFrame fitSight(
            Spec spec, RasterSize size, Supplier<PreparedPicture> sight, @Nullable Checkpoint last) {
        long bytes = FitMemoryEstimate.ofFit(spec, size.width(), size.height());
        if (last == null && spec.points() >= SLOW_COLD_POINTS) {
            workshop.requireBackground();
        }
        return attempt(
                new FitKey(spec, size),
                bytes,
                () -> workshop.fitterPool().withFitter(spec, bytes, fitter -> {
                    fitter.restore(last);
                    return new FittedFrame(
                            sight.get().fitWith(fitter), fitter.checkpoint().orElseThrow());
                }));
    }

    Planner.RoutePlan plan(Job job, Demand demand, @Nullable Flight last, List<AcceptedPosition> reports) {
        return withPlanner(job, planner -> planner.planAfter(demand, last, reports));
    }

    /** Throws an {@link InputException} if no route can be. */
    <T> T withPlanner(Job job, Function<Planner, T> work) {
        PlannerKey brief = PlannerKey.of(job);
        if (prepared == null || !prepared.brief.equals(brief)) {
            long bytes = attempt(brief, PLANNER_BYTES, () -> new AirspaceReview(brief.patrol).bytes());
            Planner made = attempt(
                    brief, brief.bytes() + bytes, () -> Planner.lenient(brief.patrol, brief.points, brief.seed));
            prepared = new CachedPlanner(brief, made, bytes);
        }
        Planner planner = prepared.planner;
        return attempt(brief, 3 * brief.bytes() + prepared.airspaceBytes, () -> work.apply(planner));
    }

    private <T> T attempt(Object task, long bytes, Supplier<T> work) {
        if (setback != null && setback.rules(task)) {
            throw setback.cause;
        }
        try {
            return workshop.run(bytes, work);
        } catch (InputException e) {
            if (e.code() == Code.TIMEOUT || e.code() == Code.TOO_LARGE) {
                dropPlanner();
            }
            if (e.code() == Code.TIMEOUT || (e.code() == Code.BAD_SPEC && task instanceof FitKey)) {
                setback = new RememberedFailure(task, e, Deadline.after(timeLimit));
            }
            throw e;
        }
    }
}

package io.meander.engine;

import io.meander.InputException;
import io.meander.density.ToneFilters;
import io.meander.fit.DrawnCurveProjection;
import io.meander.fit.Fitter;
import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;
import io.meander.fit.SpecValidator;
import io.meander.fit.Trajectory;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Demand;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Applies updates to the state of a job. States are immutable, so an update that throws has changed nothing, and a
 * caller may go on from any earlier state. An engine keeps only what saves time, such as a prepared airspace: any other
 * engine would give the same results. It is for one thread at a time.
 */
public final class Engine {
    private final InputLimits limits;
    private final SolverRunner runner;
    private final PlannerCache planners;
    private DoubleConsumer progress = share -> {};

    /** An engine without limits, which solves on the calling thread. */
    public Engine() {
        this(InputLimits.NONE, new DirectSolverRunner());
    }

    public Engine(InputLimits limits, SolverRunner runner) {
        this.limits = limits;
        this.runner = runner;
        planners = new PlannerCache(runner);
    }

    /** Reports the progress of each fit to {@code listener}, as {@link Fitter#onProgress} does. */
    public void onProgress(DoubleConsumer listener) {
        progress = listener;
    }

    /**
     * Applies one update. Use {@link #newBatch} to solve once for several, or to learn which events are left out.
     *
     * @throws InputException if the update does not suit the job, or no result can be made of it
     */
    public Transition apply(JobState state, Update update) {
        if (update instanceof Update.NewFrame frame) {
            return fitFrame(state, frame);
        }
        if (update instanceof Update.NewJob job) {
            return replaceJob(state, job);
        }
        if (update instanceof Update.SpreadEvenly even) {
            RasterSize size = even.domain();
            return fit(state, size, fitter -> fitter.update(ToneFilters.uniform(size.width(), size.height())));
        }
        if (update instanceof Update.TakeOff takeOff) {
            return plan(state, state.inputs().demand(takeOff.time()), List.of());
        }
        if (update instanceof Update.ProjectCurve curve) {
            return project(state, curve);
        }
        ObservationBatch batch = newBatch(state);
        batch.add((Update.Observation) update, (domain, count) -> {});
        return apply(batch);
    }

    public ObservationBatch newBatch(JobState state) {
        return new ObservationBatch(state, limits);
    }

    /** Applies all observations of {@code batch} with one fit or plan. Throws as it would for a single update. */
    public Transition apply(ObservationBatch batch) {
        return solve(batch.state(), batch.positions(), batch.lastSentAt());
    }

    /**
     * Throws an {@link InputException} if {@code job} can have no result, whatever the data.
     *
     * @return the error if the zones or the area of a patrol close its base. That refuses the job unless a vehicle may
     *     already be in the air, as it then needs routes that keep out of the new zones
     */
    public Optional<InputException> check(Job job) {
        if (job.patrol().isPresent()) {
            return planners.check(job);
        }
        SpecValidator.checkSteps(job.spec());
        return Optional.empty();
    }

    /** Roughly the heap that the engine holds between updates, without the working memory of its runner. */
    public long retainedBytes() {
        return planners.retainedBytes();
    }

    private Transition fitFrame(JobState state, Update.NewFrame update) {
        state.job().checkTakesFrames();
        Spec spec = state.job().spec();
        InputFrame frame = update.frame();
        RasterSize size = frame.size(limits);
        Transition fitted = fit(state, size, fitter -> {
            if (update.start() != null) {
                update.start().applyTo(fitter, spec, size);
            }
            return (update.prepared() == null ? frame.prepare(spec, limits) : update.prepared()).fitWith(fitter);
        });
        Trajectory trajectory = fitted.trajectory().orElseThrow();
        // A frame in which nothing moves is not blank: a later job with another density finds mass in it.
        boolean hasMass = trajectory.meanTone() > 0 || spec.density() == Spec.Attraction.MOTION;
        var inputs = hasMass ? DensityInputs.of(frame) : state.inputs().afterBlankFrame(size);
        return Transition.of(fitted.state().withInputs(inputs), trajectory);
    }

    private Transition replaceJob(JobState state, Update.NewJob update) {
        JobState next = state.withJob(update.job());
        if (!next.hasData() || next.isPatrol()) {
            Optional<InputException> closedBase = check(update.job());
            if (closedBase.isPresent() && next.flight() == null) {
                throw closedBase.get();
            }
        }
        return next.hasData()
                ? solve(next, List.of(), update.sentAt())
                : new Transition(next, Optional.empty(), Optional.empty());
    }

    /** Fits or plans for all the inputs of {@code state}. A route starts at the newest event, or else {@code now}. */
    private Transition solve(JobState state, List<AcceptedPosition> positions, double now) {
        Job job = state.job();
        DensityInputs inputs = state.inputs();
        if (state.isPatrol()) {
            double start = inputs.events().isEmpty() ? now : inputs.events().newest();
            return plan(state, inputs.demand(start), positions);
        }
        RasterSize size = inputs.pictureSize(job, limits);
        return fit(state, size, fitter -> new PreparedPicture(job.spec(), inputs.picture(job, limits)).fitWith(fitter));
    }

    /** {@code work} decodes or computes the picture itself, so that it takes no memory before the runner allows. */
    private Transition fit(JobState state, RasterSize size, Function<Fitter, Trajectory> work) {
        Spec spec = state.job().spec();
        return runner.runFit(spec, size, state.checkpoint() == null, scratch -> {
            Fitter fitter = scratch.newFitter(spec);
            fitter.onProgress(progress);
            fitter.restore(state.checkpoint());
            Trajectory trajectory = work.apply(fitter);
            return Transition.of(state.afterFit(fitter.checkpoint().orElseThrow()), trajectory);
        });
    }

    private Transition plan(JobState state, Demand demand, List<AcceptedPosition> positions) {
        var plan = planners.withPlanner(state.job(), planner -> planner.plan(demand, state.flight(), positions));
        return Transition.of(state.afterPlan(plan.flight()), state.addRefusalWarning(plan.route()));
    }

    private Transition project(JobState state, Update.ProjectCurve update) {
        Spec spec = state.job().spec();
        RasterSize size = update.domain();
        return runner.runFit(spec, size, true, scratch -> {
            Trajectory nearest = DrawnCurveProjection.project(update.curve(), size.width(), size.height(), spec);
            return Transition.of(state, nearest);
        });
    }
}

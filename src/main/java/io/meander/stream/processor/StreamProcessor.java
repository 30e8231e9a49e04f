package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.DensityInputs;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.engine.ObservationBatch;
import io.meander.engine.PlanarComposite;
import io.meander.engine.RasterSize;
import io.meander.engine.Update;
import io.meander.fit.Spec;
import io.meander.format.image.ImageDecoder;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Demand;
import io.meander.patrol.Route;
import io.meander.patrol.planning.Planner;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.PreemptedException;
import io.meander.stream.executor.SolverExecutor;
import io.meander.stream.kafka.UpdateOrigin;
import io.meander.stream.store.Revision;
import io.meander.stream.store.StateRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * What updates do to one stream. An update takes effect whole or is rejected, and then leaves at most a
 * trace: in the count of times that are outliers, or as a warning of a refused spec. Events are
 * sent only once, so they take effect even if no trajectory comes of them, and so does a spec or grid that finds no mass.
 */
final class StreamProcessor {
    private static final Logger LOG = Logger.getLogger(StreamProcessor.class);

    /** The objects of a stream that has no data. */
    private static final int OVERHEAD_BYTES = 4096;

    private final String id;
    private final ServiceConfig config;
    private final InputLimits limits;
    private final SolverExecutor.StreamExecutor workshop;
    private final RecordSizeLimits sizeLimits;
    private BoundedSolverRunner solvers;
    private StateRecord state = StateRecord.NEW;

    /** Why the stored state could not be opened. Until the stream is closed, that record is left as it is. */
    private @Nullable InputException restoreFailure;

    /** The bytes of the state's record and of the last message. */
    private int stateBytes;

    private int messageBytes;

    StreamProcessor(
            String id,
            byte @Nullable [] stored,
            ServiceConfig config,
            SolverExecutor.StreamExecutor workshop,
            RecordSizeLimits sizeLimits) {
        this.workshop = workshop;
        this.sizeLimits = sizeLimits;
        solvers = new BoundedSolverRunner(workshop, config);
        stateBytes = stored == null ? 0 : stored.length;
        this.id = id;
        this.config = config;
        limits = new InputLimits(config.maxPixels(), config.maxPoints());
        try {
            state = stored == null
                    ? StateRecord.NEW
                    : StateRecord.fromBytes(stored).migrated();
        } catch (InputException e) {
            restoreFailure = e;
        }
    }

    /** Whether every update gets a fit of its own, so that the results do not depend on when the updates came. */
    boolean fitsEveryUpdate() {
        return state.job().spec().backlog() == Spec.Backlog.ALL;
    }

    /** Which of the next updates may be handed to {@link #process} in one list with {@code first}. */
    Predicate<UpdateRecord> batchableWith(UpdateRecord first) {
        if (fitsEveryUpdate() || !(first.isFrame() || first.isObservation())) {
            return next -> false;
        }
        return first.isFrame() ? UpdateRecord::isFrame : UpdateRecord::isObservation;
    }

    /** Roughly the memory of the stream, with its last result, which as objects takes five times as much as its message. */
    long footprint() {
        return isEmpty() ? 0 : OVERHEAD_BYTES + stateBytes + 6L * messageBytes + solvers.footprint();
    }

    /** Whether there is nothing to remember. */
    boolean isEmpty() {
        return state.equals(StateRecord.NEW) && restoreFailure == null;
    }

    /** Applies one update, or several that are {@link #batchableWith}. {@code next} waits behind them. */
    List<PendingWrite> process(List<UpdateRecord> arrivals, @Nullable UpdateRecord next) {
        boolean isDue = next != null && fitsEveryUpdate() && next.isFrame() && !next.isStub();
        StateRecord before = state;
        try {
            return arrivals.get(0).isObservation()
                    ? applyObservations(arrivals)
                    : applyNewest(arrivals, isDue ? next : null);
        } catch (PreemptedException e) {
            state = before;
            solvers.dropPlanner();
            throw e;
        }
    }

    /** Applies the newest that is usable. The older ones, which are frames, are then counted as skipped. */
    private List<PendingWrite> applyNewest(List<UpdateRecord> arrivals, @Nullable UpdateRecord nextFrame) {
        List<PendingWrite> effects = new ArrayList<>();
        List<UpdateRecord> usable = new ArrayList<>();
        for (UpdateRecord record : arrivals) {
            if (attempt(record, effects, () -> precheck(record))) {
                usable.add(record);
            }
        }
        while (!usable.isEmpty()) {
            UpdateRecord newest = usable.remove(usable.size() - 1);
            if (attempt(newest, effects, () -> effects.addAll(apply(newest.fetch(), usable.size(), nextFrame)))) {
                return effects;
            }
        }
        if (state.isPatrol()
                && !arrivals.get(0).isFrame()
                && effects.get(0) instanceof PendingWrite.RejectUpdate reject) {
            failureOf(arrivals.get(0), () -> recordRefusedSpec(arrivals.get(0), reject.rejection(), effects));
        }
        return effects;
    }

    private void recordRefusedSpec(UpdateRecord record, Rejection rejection, List<PendingWrite> effects) {
        if (RefusedSpecDetector.mayChangeAirspace(record, state.job().patrol().orElseThrow(), config, workshop)) {
            effects.add(advanceTo(state.withRefusedSpec(rejection.reason())));
        }
    }

    /** Applies all readings that are usable, and fits once. If that fails, each half is tried, to find those at fault. */
    private List<PendingWrite> applyObservations(List<UpdateRecord> arrivals) {
        List<PendingWrite> effects = new ArrayList<>();
        PlanarComposite plane = new PlanarComposite(state.job(), state.inputs(), limits);
        ObservationBatch batch = new ObservationBatch(id, state, plane, config);
        List<UpdateRecord> taken = new ArrayList<>();
        for (UpdateRecord record : arrivals) {
            if (attempt(
                    record,
                    effects,
                    () -> batch.add(reading(record), record.source)
                            .ifPresent(problem ->
                                    effects.add(new PendingWrite.RejectUpdate(Rejection.ofPart(record, problem)))))) {
                taken.add(record);
            }
        }
        if (taken.isEmpty() && !batch.clocks().equals(state.clocks())) {
            failureOf(arrivals.get(0), () -> effects.add(advanceTo(state.withClocks(batch.clocks()))));
        }
        if (taken.isEmpty()) {
            return effects;
        }
        UpdateRecord newest = taken.get(taken.size() - 1);
        Rejection failure =
                failureOf(newest, () -> effects.addAll(solve(batch.state(), plane, batch.positions(), newest.source)));
        if (failure == null) {
            return effects;
        }
        if (batch.outlasts(failure) && failureOf(newest, () -> effects.addAll(keep(batch.state(), failure))) == null) {
            return effects;
        }
        if (arrivals.size() == 1) {
            return List.of(new PendingWrite.RejectUpdate(failure));
        }
        int half = arrivals.size() / 2;
        List<PendingWrite> apart = new ArrayList<>(applyObservations(arrivals.subList(0, half)));
        apart.addAll(applyObservations(arrivals.subList(half, arrivals.size())));
        return apart;
    }

    private Update.Observation reading(UpdateRecord record) {
        precheck(record);
        if (restoreFailure != null) {
            throw restoreFailure;
        }
        return (Update.Observation) Update.parse(record, state.job(), config, workshop);
    }

    /** Runs {@code work} and tells whether it went well. If not, adds the rejection of {@code record}. */
    private boolean attempt(UpdateRecord record, List<PendingWrite> effects, Runnable work) {
        Rejection failure = failureOf(record, work);
        if (failure != null) {
            effects.add(new PendingWrite.RejectUpdate(failure));
        }
        return failure == null;
    }

    private @Nullable Rejection failureOf(UpdateRecord record, Runnable work) {
        try {
            work.run();
            return null;
        } catch (InputException e) {
            return Rejection.of(record, e);
        } catch (CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            return Rejection.of(record, workshop.outOfMemory());
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "Stream %s: the solver failed", id);
            return Rejection.of(record, Rejection.INTERNAL, "Meander failed on it, which is a bug: " + e);
        }
    }

    /** The checks that cost nothing, so that a bad frame is reported even if it would have been skipped. */
    private void precheck(UpdateRecord record) {
        sizeLimits.check(id, RecordSizeLimits.RecordKind.UPDATE, record.bytes());
        if (record.isFrame()) {
            sizeLimits.checkLowered(id, RecordSizeLimits.RecordKind.STATE, record.bytes()); // which holds the frame
        }
        if (record.isFrame() && !record.isStub()) {
            ImageDecoder.readSize(Objects.requireNonNull(record.value()), limits);
        }
    }

    private List<PendingWrite> apply(UpdateRecord record, int skipped, @Nullable UpdateRecord nextFrame) {
        Update update = Update.parse(record, state.job(), config, workshop);
        if (update instanceof Update.CloseJob) {
            state = StateRecord.NEW;
            solvers = new BoundedSolverRunner(workshop, config);
            restoreFailure = null;
            return List.of(new PendingWrite.DeleteState(id));
        }
        if (restoreFailure != null) {
            throw restoreFailure;
        }
        if (update instanceof Update.NewFrame frame) {
            return fitFrame(frame.image(), record, skipped, nextFrame);
        }
        if (update instanceof Update.NewJob spec) {
            return replaceJob(spec.job(), record);
        }
        return applyObservations(
                List.of(record)); // a stub, or one in a code page that hid its type from the first glance
    }

    private List<PendingWrite> fitFrame(
            byte[] frame, UpdateRecord record, int skipped, @Nullable UpdateRecord nextFrame) {
        RasterSize size = RasterSize.of(frame, limits);
        BoundedSolverRunner.FittedFrame fitted =
                solvers.fit(state.job().spec(), size, record, nextFrame, state.checkpoint());
        // A frame in which nothing moves is not blank: another density finds mass in it.
        DensityInputs inputs =
                fitted.trajectory().meanTone() > 0 || state.job().spec().density() == Spec.Attraction.MOTION
                        ? DensityInputs.of(frame, null)
                        : DensityInputs.of(state.inputs().frame(), size);
        StateRecord next = state.withInputs(inputs).after(fitted.checkpoint());
        return publish(
                new Revision(
                        id,
                        next.revision(),
                        record.source,
                        skipped,
                        fitted.trajectory(),
                        next.job().encoding()),
                next);
    }

    private List<PendingWrite> replaceJob(Job job, UpdateRecord record) {
        StateRecord next = state.withJob(job);
        if (!next.hasData() || next.isPatrol()) {
            solvers.check(job, () -> next.flight() != null);
        }
        if (!next.hasData()) {
            return List.of(advanceTo(next));
        }
        try {
            return solve(next, new PlanarComposite(job, next.inputs(), limits), List.of(), record.source);
        } catch (InputException e) {
            if (e.code() != Code.NO_MASS) {
                throw e;
            }
            return keep(next, Rejection.of(record, e)); // or later routes would cross its new zones
        }
    }

    private List<PendingWrite> solve(
            StateRecord unsolved, PlanarComposite plane, List<AcceptedPosition> reports, UpdateOrigin source) {
        return unsolved.isPatrol() ? plan(unsolved, reports, source) : fit(unsolved, plane, source);
    }

    private List<PendingWrite> fit(StateRecord unfitted, PlanarComposite plane, UpdateOrigin source) {
        DensityInputs inputs = unfitted.inputs();
        BoundedSolverRunner.FittedFrame fitted = solvers.fit(
                unfitted.job().spec(), plane.sizeOf(inputs), () -> plane.picture(inputs), unfitted.checkpoint());
        StateRecord next = unfitted.after(fitted.checkpoint());
        return publish(
                new Revision(
                        id,
                        next.revision(),
                        source,
                        0,
                        fitted.trajectory(),
                        next.job().encoding()),
                next);
    }

    private List<PendingWrite> plan(StateRecord unplanned, List<AcceptedPosition> reports, UpdateOrigin source) {
        Demand demand = unplanned.inputs().demand(source.seconds());
        Planner.RoutePlan plan = solvers.plan(unplanned.job(), demand, unplanned.flight(), reports);
        StateRecord next = unplanned.after(plan.flight());
        Route route = next.refusedSpec().isEmpty()
                ? plan.route()
                : plan.route().with(RefusedSpecDetector.warning(next.refusedSpec()));
        return publish(
                new Revision(id, next.revision(), source, route, next.job().encoding()), next);
    }

    private List<PendingWrite> publish(Revision revision, StateRecord next) {
        sizeLimits.check(id, RecordSizeLimits.RecordKind.TRAJECTORY, revision.message().length);
        PendingWrite store = advanceTo(next);
        messageBytes = revision.message().length;
        return List.of(new PendingWrite.PublishResult(revision), store);
    }

    private List<PendingWrite> keep(StateRecord unsolved, Rejection failure) {
        return List.of(new PendingWrite.RejectUpdate(failure.asKept()), advanceTo(unsolved));
    }

    private PendingWrite advanceTo(StateRecord next) {
        byte[] record = next.toBytes();
        sizeLimits.check(id, RecordSizeLimits.RecordKind.STATE, record.length);
        state = next;
        stateBytes = record.length;
        return new PendingWrite.StoreState(id, next, record);
    }
}

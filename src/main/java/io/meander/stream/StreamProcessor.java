package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.format.Images;
import io.meander.format.Job;
import io.meander.format.Limits;
import io.meander.patrol.AcceptedPosition;
import io.meander.patrol.Demand;
import io.meander.patrol.Planner;
import io.meander.patrol.Route;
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
    private static final int OVERHEAD = 4096;

    private final String id;
    private final Settings settings;
    private final Limits limits;
    private final Workshop.Bay workshop;
    private final WriteLimits writeLimits;
    private Solvers solvers;
    private StreamState state = StreamState.NEW;

    /** Why the stored state could not be opened. Until the stream is closed, that record is left as it is. */
    private @Nullable InputException refusal;

    /** The bytes of the state's record and of the last message. */
    private int stateBytes;

    private int messageBytes;

    StreamProcessor(
            String id, byte @Nullable [] stored, Settings settings, Workshop.Bay workshop, WriteLimits writeLimits) {
        this.workshop = workshop;
        this.writeLimits = writeLimits;
        solvers = new Solvers(workshop, settings);
        stateBytes = stored == null ? 0 : stored.length;
        this.id = id;
        this.settings = settings;
        limits = new Limits(settings.maxPixels(), settings.maxPoints());
        try {
            state = stored == null
                    ? StreamState.NEW
                    : StreamState.fromBytes(stored).migrated();
        } catch (InputException e) {
            refusal = e;
        }
    }

    /** Whether every update gets a fit of its own, so that the results do not depend on when the updates came. */
    boolean fitsAll() {
        return state.job().spec().backlog() == Spec.Backlog.ALL;
    }

    /** Which of the next updates may be handed to {@link #process} in one list with {@code first}. */
    Predicate<Arrival> joining(Arrival first) {
        if (fitsAll() || !(first.isFrame() || first.isReading())) {
            return next -> false;
        }
        return first.isFrame() ? Arrival::isFrame : Arrival::isReading;
    }

    /** Roughly the memory of the stream, with its last result, which as objects takes five times as much as its message. */
    long footprint() {
        return isBlank() ? 0 : OVERHEAD + stateBytes + 6L * messageBytes + solvers.footprint();
    }

    /** Whether there is nothing to remember. */
    boolean isBlank() {
        return state.equals(StreamState.NEW) && refusal == null;
    }

    /** Applies one update, or several that are {@link #joining}. {@code next} waits behind them. */
    List<Effect> process(List<Arrival> arrivals, @Nullable Arrival next) {
        boolean isDue = next != null && fitsAll() && next.isFrame() && !next.isStub();
        StreamState before = state;
        try {
            return arrivals.get(0).isReading() ? applyAll(arrivals) : applyNewest(arrivals, isDue ? next : null);
        } catch (PreemptedException e) {
            state = before;
            solvers.dropPlanner();
            throw e;
        }
    }

    /** Applies the newest that is usable. The older ones, which are frames, are then counted as skipped. */
    private List<Effect> applyNewest(List<Arrival> arrivals, @Nullable Arrival nextFrame) {
        List<Effect> effects = new ArrayList<>();
        List<Arrival> usable = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            if (attempt(arrival, effects, () -> screen(arrival))) {
                usable.add(arrival);
            }
        }
        while (!usable.isEmpty()) {
            Arrival newest = usable.remove(usable.size() - 1);
            if (attempt(newest, effects, () -> effects.addAll(apply(newest.whole(), usable.size(), nextFrame)))) {
                return effects;
            }
        }
        if (state.isPatrol() && !arrivals.get(0).isFrame() && effects.get(0) instanceof Effect.Reject reject) {
            failureOf(arrivals.get(0), () -> noteRefusal(arrivals.get(0), reject.rejection(), effects));
        }
        return effects;
    }

    private void noteRefusal(Arrival arrival, Rejection rejection, List<Effect> effects) {
        if (RefusedSpecs.mayChangeAirspace(arrival, state.job().patrol().orElseThrow(), settings, workshop)) {
            effects.add(advanceTo(state.withRefusedSpec(rejection.reason())));
        }
    }

    /** Applies all readings that are usable, and fits once. If that fails, each half is tried, to find those at fault. */
    private List<Effect> applyAll(List<Arrival> arrivals) {
        List<Effect> effects = new ArrayList<>();
        Plane plane = new Plane(state.job(), state.inputs(), limits);
        Batch batch = new Batch(id, state, plane, settings);
        List<Arrival> taken = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            if (attempt(
                    arrival,
                    effects,
                    () -> batch.add(reading(arrival), arrival.source)
                            .ifPresent(
                                    problem -> effects.add(new Effect.Reject(Rejection.ofPart(arrival, problem)))))) {
                taken.add(arrival);
            }
        }
        if (taken.isEmpty() && !batch.clocks().equals(state.clocks())) {
            failureOf(arrivals.get(0), () -> effects.add(advanceTo(state.withClocks(batch.clocks()))));
        }
        if (taken.isEmpty()) {
            return effects;
        }
        Arrival newest = taken.get(taken.size() - 1);
        Rejection failure =
                failureOf(newest, () -> effects.addAll(solve(batch.state(), plane, batch.reports(), newest.source)));
        if (failure == null) {
            return effects;
        }
        if (batch.outlasts(failure) && failureOf(newest, () -> effects.addAll(keep(batch.state(), failure))) == null) {
            return effects;
        }
        if (arrivals.size() == 1) {
            return List.of(new Effect.Reject(failure));
        }
        int half = arrivals.size() / 2;
        List<Effect> apart = new ArrayList<>(applyAll(arrivals.subList(0, half)));
        apart.addAll(applyAll(arrivals.subList(half, arrivals.size())));
        return apart;
    }

    private Update.Reading reading(Arrival arrival) {
        screen(arrival);
        if (refusal != null) {
            throw refusal;
        }
        return (Update.Reading) Update.parse(arrival, state.job(), settings, workshop);
    }

    /** Runs {@code work} and tells whether it went well. If not, adds the rejection of {@code arrival}. */
    private boolean attempt(Arrival arrival, List<Effect> effects, Runnable work) {
        Rejection failure = failureOf(arrival, work);
        if (failure != null) {
            effects.add(new Effect.Reject(failure));
        }
        return failure == null;
    }

    private @Nullable Rejection failureOf(Arrival arrival, Runnable work) {
        try {
            work.run();
            return null;
        } catch (InputException e) {
            return Rejection.of(arrival, e);
        } catch (CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            return Rejection.of(arrival, workshop.outOfMemory());
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "Stream %s: the solver failed", id);
            return Rejection.of(arrival, Rejection.INTERNAL, "Meander failed on it, which is a bug: " + e);
        }
    }

    /** The checks that cost nothing, so that a bad frame is reported even if it would have been skipped. */
    private void screen(Arrival arrival) {
        writeLimits.check(id, WriteLimits.Kind.UPDATE, arrival.bytes());
        if (arrival.isFrame()) {
            writeLimits.checkLowered(id, WriteLimits.Kind.STATE, arrival.bytes()); // which holds the frame
        }
        if (arrival.isFrame() && !arrival.isStub()) {
            Images.check(Objects.requireNonNull(arrival.value()), limits);
        }
    }

    private List<Effect> apply(Arrival arrival, int skipped, @Nullable Arrival nextFrame) {
        Update update = Update.parse(arrival, state.job(), settings, workshop);
        if (update instanceof Update.Close) {
            state = StreamState.NEW;
            solvers = new Solvers(workshop, settings);
            refusal = null;
            return List.of(new Effect.Close(id));
        }
        if (refusal != null) {
            throw refusal;
        }
        if (update instanceof Update.Frame frame) {
            return fitFrame(frame.image(), arrival, skipped, nextFrame);
        }
        if (update instanceof Update.NewSpec spec) {
            return replaceJob(spec.job(), arrival);
        }
        return applyAll(List.of(arrival)); // a stub, or one in a code page that hid its type from the first glance
    }

    private List<Effect> fitFrame(byte[] frame, Arrival arrival, int skipped, @Nullable Arrival nextFrame) {
        Size size = Size.of(frame, limits);
        Solvers.Fitted fitted = solvers.fit(state.job().spec(), size, arrival, nextFrame, state.checkpoint());
        // A frame in which nothing moves is not blank: another density finds mass in it.
        Inputs inputs = fitted.trajectory().meanTone() > 0 || state.job().spec().density() == Spec.Attraction.MOTION
                ? Inputs.of(frame, null)
                : Inputs.of(state.inputs().frame(), size);
        StreamState next = state.withInputs(inputs).after(fitted.checkpoint());
        return publish(
                new Revision(
                        id,
                        next.revision(),
                        arrival.source,
                        skipped,
                        fitted.trajectory(),
                        next.job().encoding()),
                next);
    }

    private List<Effect> replaceJob(Job job, Arrival arrival) {
        StreamState next = state.withJob(job);
        if (!next.hasData() || next.isPatrol()) {
            solvers.check(job, () -> next.flight() != null);
        }
        if (!next.hasData()) {
            return List.of(advanceTo(next));
        }
        try {
            return solve(next, new Plane(job, next.inputs(), limits), List.of(), arrival.source);
        } catch (InputException e) {
            if (e.code() != Code.NO_MASS) {
                throw e;
            }
            return keep(next, Rejection.of(arrival, e)); // or later routes would cross its new zones
        }
    }

    private List<Effect> solve(StreamState unsolved, Plane plane, List<AcceptedPosition> reports, Source source) {
        return unsolved.isPatrol() ? plan(unsolved, reports, source) : fit(unsolved, plane, source);
    }

    private List<Effect> fit(StreamState unfitted, Plane plane, Source source) {
        Inputs inputs = unfitted.inputs();
        Solvers.Fitted fitted = solvers.fit(
                unfitted.job().spec(), plane.sizeOf(inputs), () -> plane.picture(inputs), unfitted.checkpoint());
        StreamState next = unfitted.after(fitted.checkpoint());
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

    private List<Effect> plan(StreamState unplanned, List<AcceptedPosition> reports, Source source) {
        Demand demand = unplanned.inputs().demand(source.seconds());
        Planner.Plan plan = solvers.plan(unplanned.job(), demand, unplanned.flight(), reports);
        StreamState next = unplanned.after(plan.flight());
        Route route = next.refusedSpec().isEmpty()
                ? plan.route()
                : plan.route().with(RefusedSpecs.warning(next.refusedSpec()));
        return publish(
                new Revision(id, next.revision(), source, route, next.job().encoding()), next);
    }

    private List<Effect> publish(Revision revision, StreamState next) {
        writeLimits.check(id, WriteLimits.Kind.TRAJECTORY, revision.message().length);
        Effect store = advanceTo(next);
        messageBytes = revision.message().length;
        return List.of(new Effect.Publish(revision), store);
    }

    private List<Effect> keep(StreamState unsolved, Rejection failure) {
        return List.of(new Effect.Reject(failure.butKept()), advanceTo(unsolved));
    }

    private Effect advanceTo(StreamState next) {
        byte[] record = next.toBytes();
        writeLimits.check(id, WriteLimits.Kind.STATE, record.length);
        state = next;
        stateBytes = record.length;
        return new Effect.Store(id, next, record);
    }
}

package io.meander.stream.processor;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.engine.Engine;
import io.meander.engine.JobState;
import io.meander.engine.ObservationBatch;
import io.meander.engine.Transition;
import io.meander.engine.Update;
import io.meander.fit.PreparedPicture;
import io.meander.fit.Spec;
import io.meander.format.image.EncodedFrame;
import io.meander.stream.ServiceConfig;
import io.meander.stream.executor.PreemptedException;
import io.meander.stream.executor.SolverExecutor.StreamExecutor;
import io.meander.stream.kafka.UpdateOrigin;
import io.meander.stream.processor.PendingWrite.RejectUpdate;
import io.meander.stream.processor.RecordSizeLimits.RecordKind;
import io.meander.stream.store.Revision;
import io.meander.stream.store.StateRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Puts the records of one stream through its {@link Engine}, and returns what is to be written to Kafka.
 *
 * <p>An update takes effect whole or is rejected. A rejected one changes at most the count of outlying times, or the
 * warning of a refused spec. There is one exception: events are sent only once, so they are kept even if no result
 * comes of them, and so is a spec or a grid that leaves no mass.
 */
final class StreamProcessor {
    private static final Logger LOG = Logger.getLogger(StreamProcessor.class);

    /** The heap taken by the objects of a stream that has no data. */
    private static final int OVERHEAD_BYTES = 4096;

    private final String id;
    private final ServiceConfig config;
    private final StreamExecutor executor;
    private final RecordSizeLimits sizeLimits;
    private final UpdateParser parser;
    private BoundedSolverRunner runner;
    private Engine engine;
    private StateRecord current = StateRecord.NEW;

    /** Why the stored state could not be opened. Until the stream is closed, that record is left as it is. */
    private @Nullable InputException restoreFailure;

    private int stateBytes;
    private int messageBytes;

    StreamProcessor(
            String id, byte @Nullable [] saved, ServiceConfig config, StreamExecutor executor, RecordSizeLimits sizes) {
        this.id = id;
        this.config = config;
        this.executor = executor;
        sizeLimits = sizes;
        parser = new UpdateParser(config, executor);
        runner = new BoundedSolverRunner(executor, config);
        engine = new Engine(parser.limits, runner);
        if (saved != null) {
            stateBytes = saved.length;
            try {
                current = StateRecord.fromBytes(saved).migrated();
            } catch (InputException e) {
                restoreFailure = e;
            }
        }
    }

    /** Whether every update gets a fit of its own, so that the results do not depend on when the updates came. */
    boolean fitsEveryUpdate() {
        return state().job().spec().backlog() == Spec.Backlog.ALL;
    }

    /** Which of the next records may be handed to {@link #process} in one list with {@code first}. */
    Predicate<UpdateRecord> batchableWith(UpdateRecord first) {
        if (fitsEveryUpdate() || !(first.isFrame() || first.isObservation())) {
            return next -> false;
        }
        return first.isFrame() ? UpdateRecord::isFrame : UpdateRecord::isObservation;
    }

    /** Roughly the heap that the stream holds. Its last result is a message, and objects of five times that size. */
    long footprint() {
        return isEmpty() ? 0 : OVERHEAD_BYTES + stateBytes + 6L * messageBytes + engine.retainedBytes();
    }

    /** Whether the stream is new or closed, and so has no stored state. */
    boolean isEmpty() {
        return current.equals(StateRecord.NEW) && restoreFailure == null;
    }

    /** Applies one record, or several that are {@link #batchableWith} the first. {@code next} waits behind them. */
    List<PendingWrite> process(List<UpdateRecord> records, @Nullable UpdateRecord next) {
        UpdateRecord nextFrame = next != null && fitsEveryUpdate() && next.isFrame() && !next.isStub() ? next : null;
        StateRecord before = current;
        try {
            return records.get(0).isObservation() ? applyObservations(records) : applyNewest(records, nextFrame);
        } catch (PreemptedException e) {
            current = before;
            throw e;
        }
    }

    /** Applies the newest record that is usable. The older ones, which are frames, then count as skipped. */
    private List<PendingWrite> applyNewest(List<UpdateRecord> records, @Nullable UpdateRecord nextFrame) {
        List<PendingWrite> writes = new ArrayList<>();
        List<UpdateRecord> usable = new ArrayList<>();
        for (UpdateRecord record : records) {
            if (attempt(record, writes, () -> precheck(record))) {
                usable.add(record);
            }
        }
        while (!usable.isEmpty()) {
            UpdateRecord newest = usable.remove(usable.size() - 1);
            if (attempt(newest, writes, () -> writes.addAll(apply(newest.fetch(), usable.size(), nextFrame)))) {
                return writes;
            }
        }
        UpdateRecord refused = records.get(0);
        if (state().isPatrol() && !refused.isFrame() && writes.get(0) instanceof RejectUpdate reject) {
            failureOf(refused, () -> recordRefusedSpec(refused, reject.rejection(), writes));
        }
        return writes;
    }

    private void recordRefusedSpec(UpdateRecord record, Rejection rejection, List<PendingWrite> writes) {
        if (RefusedSpecDetector.mayChangeAirspace(record, state().job().patrol().orElseThrow(), config, executor)) {
            writes.add(advanceTo(state().withRefusedSpec(rejection.reason())));
        }
    }

    private List<PendingWrite> apply(UpdateRecord record, int skipped, @Nullable UpdateRecord nextFrame) {
        Optional<Update> update = parser.parse(record, state().job());
        if (update.isEmpty()) {
            return close();
        }
        checkRestored();
        if (update.get() instanceof Update.NewFrame frame) {
            return publish(engine.apply(state(), withPrefetching(frame, nextFrame)), record, skipped);
        }
        if (update.get() instanceof Update.NewJob job) {
            return replaceJob(job, record);
        }
        // Its type was not known before it was parsed: it was a stub, or its JSON is in an unusual character set.
        return applyObservations(List.of(record));
    }

    private List<PendingWrite> close() {
        current = StateRecord.NEW;
        runner = new BoundedSolverRunner(executor, config);
        engine = new Engine(parser.limits, runner);
        restoreFailure = null;
        return List.of(new PendingWrite.DeleteState(id));
    }

    /** Takes the pixels of {@code update} from the prefetcher if it has them, and sets it to work on the next frame. */
    private Update withPrefetching(Update.NewFrame update, @Nullable UpdateRecord nextFrame) {
        Spec spec = state().job().spec();
        Optional<PreparedPicture> prepared = executor.prefetcher().claim(update.frame(), spec);
        if (nextFrame != null) {
            runner.prefetch(frameOf(nextFrame), spec, parser.limits);
        }
        return new Update.NewFrame(update.frame(), prepared.orElse(null), null);
    }

    private List<PendingWrite> replaceJob(Update.NewJob update, UpdateRecord record) {
        try {
            Transition next = engine.apply(state(), update);
            return next.hasResult() ? publish(next, record, 0) : List.of(advanceTo(next.state()));
        } catch (InputException e) {
            if (e.code() != Code.NO_MASS) {
                throw e;
            }
            // Were the spec dropped, later routes would cross its new zones.
            return keep(state().withJob(update.job()), Rejection.of(record, e));
        }
    }

    /** Applies all usable observations with one fit. If that fails, each half is tried, to find those at fault. */
    private List<PendingWrite> applyObservations(List<UpdateRecord> records) {
        List<PendingWrite> writes = new ArrayList<>();
        ObservationBatch batch = engine.newBatch(state());
        List<UpdateRecord> accepted = new ArrayList<>();
        for (UpdateRecord record : records) {
            if (attempt(record, writes, () -> addTo(batch, record, writes))) {
                accepted.add(record);
            }
        }
        if (accepted.isEmpty()) {
            if (!batch.clocks().equals(state().clocks())) {
                failureOf(records.get(0), () -> writes.add(advanceTo(state().withClocks(batch.clocks()))));
            }
            return writes;
        }
        UpdateRecord newest = accepted.get(accepted.size() - 1);
        Rejection failure = failureOf(newest, () -> writes.addAll(publish(engine.apply(batch), newest, 0)));
        if (failure == null) {
            return writes;
        }
        if (batch.isKeptAfterFailure(failure.code().equals(Code.NO_MASS.label()))
                && failureOf(newest, () -> writes.addAll(keep(batch.state(), failure))) == null) {
            return writes;
        }
        if (records.size() == 1) {
            return List.of(new RejectUpdate(failure));
        }
        int half = records.size() / 2;
        List<PendingWrite> ofHalves = new ArrayList<>(applyObservations(records.subList(0, half)));
        ofHalves.addAll(applyObservations(records.subList(half, records.size())));
        return ofHalves;
    }

    private void addTo(ObservationBatch batch, UpdateRecord record, List<PendingWrite> writes) {
        precheck(record);
        checkRestored();
        Update update = parser.parse(record, state().job()).orElseThrow();
        UpdateOrigin origin = record.source();
        batch.add(
                        (Update.Observation) update,
                        (domain, count) -> LOG.warnf(
                                "Stream %s: %d of the events at %d@%d lie outside the domain of %s, and are left out",
                                id, count, origin.partition(), origin.offset(), domain))
                .ifPresent(problem -> writes.add(new RejectUpdate(Rejection.ofPart(record, problem))));
    }

    /** The checks that cost next to nothing, so that a bad frame is reported even if it would have been skipped. */
    private void precheck(UpdateRecord record) {
        sizeLimits.check(id, RecordKind.UPDATE, record.bytes());
        if (record.isFrame()) {
            sizeLimits.checkLowered(id, RecordKind.STATE, record.bytes()); // the state holds the frame
        }
        if (record.isFrame() && !record.isStub()) {
            frameOf(record).size(parser.limits); // throws for a bad header, or too many pixels
        }
    }

    private void checkRestored() {
        if (restoreFailure != null) {
            throw restoreFailure;
        }
    }

    /** Runs {@code work} and tells whether it succeeded. If not, adds the rejection of {@code record}. */
    private boolean attempt(UpdateRecord record, List<PendingWrite> writes, Runnable work) {
        Rejection failure = failureOf(record, work);
        if (failure != null) {
            writes.add(new RejectUpdate(failure));
        }
        return failure == null;
    }

    /** Runs {@code work}, and returns the rejection of {@code record} if it fails. */
    private @Nullable Rejection failureOf(UpdateRecord record, Runnable work) {
        try {
            work.run();
            return null;
        } catch (InputException e) {
            return Rejection.of(record, e);
        } catch (CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            return Rejection.of(record, executor.outOfMemory());
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "Stream %s: the solver failed", id);
            return Rejection.of(record, Rejection.INTERNAL, "Meander failed on it, which is a bug: " + e);
        }
    }

    private List<PendingWrite> publish(Transition next, UpdateRecord record, int skipped) {
        Revision revision = Revision.of(id, next, record.source(), skipped);
        sizeLimits.check(id, RecordKind.TRAJECTORY, revision.message().length);
        PendingWrite store = advanceTo(next.state());
        messageBytes = revision.message().length;
        return List.of(new PendingWrite.PublishResult(revision), store);
    }

    private List<PendingWrite> keep(JobState unsolved, Rejection failure) {
        return List.of(new RejectUpdate(failure.asKept()), advanceTo(unsolved));
    }

    /** Makes {@code next} the stream's state, unless its record is too large to be written. */
    private PendingWrite advanceTo(JobState next) {
        StateRecord record = current.with(next);
        byte[] bytes = record.toBytes();
        sizeLimits.check(id, RecordKind.STATE, bytes.length);
        current = record;
        stateBytes = bytes.length;
        return new PendingWrite.StoreState(id, record, bytes);
    }

    private JobState state() {
        return current.state();
    }

    private static EncodedFrame frameOf(UpdateRecord record) {
        return new EncodedFrame(Objects.requireNonNull(record.value()));
    }
}

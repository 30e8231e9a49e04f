package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Picture;
import io.meander.fit.Checkpoint;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Speeds;
import io.meander.fit.Trajectory;
import io.meander.format.Images;
import io.meander.format.Limits;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What updates do to one stream. An update takes effect whole or is rejected, and then has changed nothing. */
final class StreamProcessor {
    private static final Logger LOG = Logger.getLogger(StreamProcessor.class);

    /** The solver's memory is lent for one fit, so an idle stream costs only its state. The last back is first out. */
    private static final Deque<Fitter> IDLE_FITTERS = new ConcurrentLinkedDeque<>();

    private final String id;
    private final Settings settings;
    private final Limits limits;
    private StreamState state = StreamState.NEW;

    /** Why the stored state could not be opened. Until the stream is closed, that record is left as it is. */
    private @Nullable InputException refusal;

    /** The last spec that frames of one size could not meet. To find that out may take seconds, and more frames follow. */
    private @Nullable Unmet unmet;

    private record Unmet(Spec spec, int width, int height, InputException clash) {}

    StreamProcessor(String id, byte @Nullable [] stored, Settings settings) {
        this.id = id;
        this.settings = settings;
        limits = new Limits(settings.maxPixels(), settings.maxPoints());
        try {
            state = stored == null ? StreamState.NEW : StreamState.fromBytes(stored);
        } catch (InputException e) {
            refusal = e;
        }
    }

    /** Whether consecutive frames may be handed to {@link #process} together. */
    boolean skipsFrames() {
        return state.spec().backlog() == Spec.Backlog.LATEST;
    }

    /** Whether there is nothing to remember. */
    boolean isBlank() {
        return state.equals(StreamState.NEW) && refusal == null;
    }

    /** Applies one update, or the newest usable of several frames. The older ones are then counted as skipped. */
    List<Effect> process(List<Arrival> arrivals) {
        List<Effect> effects = new ArrayList<>();
        List<Arrival> usable = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            if (attempt(arrival, effects, () -> screen(arrival))) {
                usable.add(arrival);
            }
        }
        while (!usable.isEmpty()) {
            Arrival newest = usable.remove(usable.size() - 1);
            if (attempt(newest, effects, () -> effects.addAll(apply(newest, usable.size())))) {
                break;
            }
        }
        return effects;
    }

    /** Runs {@code work} and tells whether it went well. If not, adds the rejection of {@code arrival}. */
    private boolean attempt(Arrival arrival, List<Effect> effects, Runnable work) {
        Rejection rejection;
        try {
            work.run();
            return true;
        } catch (InputException e) {
            rejection = Rejection.of(arrival, e);
        } catch (OutOfMemoryError e) {
            IDLE_FITTERS.clear();
            rejection = Rejection.of(
                    arrival,
                    Code.TOO_LARGE.label(),
                    "there is not enough memory for it; send smaller frames, or give Java more with -Xmx");
        } catch (RuntimeException | StackOverflowError e) {
            LOG.errorf(e, "Stream %s: the solver failed", id);
            rejection = Rejection.of(arrival, "internal", "Meander failed on it, which is a bug: " + e);
        }
        effects.add(new Effect.Reject(rejection));
        return false;
    }

    /** The checks that cost nothing, so that a bad frame is reported even if it would have been skipped. */
    private void screen(Arrival arrival) {
        checkSize("the update", arrival.bytes(), settings.maxUpdateBytes(), "send less, or raise --max-record-bytes");
        if (arrival.value != null && arrival.isFrame()) {
            Images.check(arrival.value, limits);
        }
    }

    private List<Effect> apply(Arrival arrival, int skipped) {
        Update update = Update.parse(arrival.value, limits);
        if (update instanceof Update.Close) {
            state = StreamState.NEW;
            refusal = null;
            return List.of(new Effect.Store(id, null));
        }
        if (refusal != null) {
            throw refusal;
        }
        if (update instanceof Update.Frame frame) {
            return fit(state.spec(), frame.image(), arrival.source, skipped);
        }
        Spec spec = ((Update.NewSpec) update).spec();
        if (state.checkpoint() != null) {
            return fit(spec, state.frame(), arrival.source, 0);
        }
        Speeds.check(spec);
        return List.of(advanceTo(state.withSpec(spec)));
    }

    private List<Effect> fit(Spec spec, byte[] frame, Source source, int skipped) {
        Picture picture = Images.read(frame, limits);
        if (unmet != null
                && unmet.spec.equals(spec)
                && unmet.width == picture.width()
                && unmet.height == picture.height()) {
            throw unmet.clash;
        }
        Fitter fitter = Objects.requireNonNullElseGet(IDLE_FITTERS.poll(), () -> new Fitter(spec));
        fitter.setSpec(spec);
        fitter.restore(state.checkpoint());
        Trajectory trajectory = update(fitter, spec, picture);
        Checkpoint checkpoint = fitter.checkpoint().orElseThrow();
        IDLE_FITTERS.push(fitter);

        Revision revision = new Revision(id, state.revision() + 1, source, skipped, trajectory);
        checkSize(
                "the trajectory",
                revision.message().length,
                settings.maxTrajectoryBytes(),
                "use fewer points, or raise max.message.bytes on its topic");
        byte[] kept = trajectory.meanTone() > 0 ? frame : state.frame();
        Effect store = advanceTo(new StreamState(spec, revision.number(), checkpoint, kept));
        return List.of(new Effect.Publish(revision), store);
    }

    private Trajectory update(Fitter fitter, Spec spec, Picture picture) {

        try {
            return fitter.update(picture);
        } catch (InputException e) {
            unmet = e.code() == Code.BAD_SPEC ? new Unmet(spec, picture.width(), picture.height(), e) : unmet;
            throw e;
        }
    }

    private Effect advanceTo(StreamState next) {
        byte[] record = next.toBytes();
        checkSize(
                "the stream's state",
                record.length,
                settings.maxStateBytes(),
                "raise max.message.bytes on the state topic");
        state = next;
        return new Effect.Store(id, record);
    }

    private static void checkSize(String what, int bytes, int limit, String cure) {
        if (bytes > limit) {
            throw new InputException(
                    Code.TOO_LARGE, what + " has " + bytes + " bytes, and the limit is " + limit + "; " + cure);
        }
    }
}

package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Picture;
import io.meander.fit.Checkpoint;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Speeds;
import io.meander.fit.Trajectory;
import io.meander.format.Job;
import io.meander.patrol.Patrol;
import io.meander.patrol.Planner;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** The fitter and the planner of one stream. What is kept here saves time, and changes no result. */
final class Solvers {
    /** The solver's memory is lent for one fit, so an idle stream costs only its state. The last back is first out. */
    private static final Deque<Fitter> IDLE_FITTERS = new ConcurrentLinkedDeque<>();

    /** The last spec that frames of one size could not meet. To find that out may take seconds, and more frames follow. */
    private @Nullable Unmet unmet;

    private @Nullable Prepared prepared;

    record Fitted(Trajectory trajectory, Checkpoint checkpoint) {}

    private record Unmet(Spec spec, int width, int height, InputException clash) {}

    /** All that a planner is made from. */
    private record Brief(Patrol patrol, int points, long seed) {}

    private record Prepared(Brief brief, Planner planner) {}

    static void freeMemory() {
        IDLE_FITTERS.clear();
    }

    /** Throws an {@link InputException} if no data could make the job possible. */
    void check(Job job) {
        if (job.patrol().isPresent()) {
            planner(job);
        } else {
            Speeds.check(job.spec());
        }
    }

    Fitted fit(Spec spec, Picture picture, @Nullable Checkpoint last) {
        if (unmet != null
                && unmet.spec.equals(spec)
                && unmet.width == picture.width()
                && unmet.height == picture.height()) {
            throw unmet.clash;
        }
        Fitter fitter = Objects.requireNonNullElseGet(IDLE_FITTERS.poll(), () -> new Fitter(spec));
        fitter.setSpec(spec);
        fitter.restore(last);
        try {
            Fitted fitted =
                    new Fitted(fitter.update(picture), fitter.checkpoint().orElseThrow());
            IDLE_FITTERS.push(fitter);
            return fitted;
        } catch (InputException e) {
            unmet = e.code() == Code.BAD_SPEC ? new Unmet(spec, picture.width(), picture.height(), e) : unmet;
            throw e;
        }
    }

    /** The planner of the job's patrol. Throws an {@link InputException} if no route can be. */
    Planner planner(Job job) {
        Brief brief = new Brief(
                job.patrol().orElseThrow(), job.spec().points(), job.spec().seed());
        if (prepared == null || !prepared.brief.equals(brief)) {
            prepared = new Prepared(brief, new Planner(brief.patrol, brief.points, brief.seed));
        }
        return prepared.planner;
    }
}

package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.patrol.Patrol;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.patrol.planning.Planner;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the planner of the last patrol, since preparing an airspace takes far longer than planning in it. */
final class PlannerCache {
    /** What any planner holds between plans: its maps, a small airspace and a power diagram. */
    private static final long BASE_BYTES = 8 << 20;

    private static final long BYTES_PER_POINT = 1100;

    /** While it plans, a planner takes this many times what it holds between plans. */
    private static final int PEAK_FACTOR = 3;

    private final SolverRunner runner;
    private @Nullable CachedPlanner cached;

    /** The parts of a job that a planner depends on. */
    private record PlannerKey(Patrol patrol, int points, long seed) {

        long bytes() {
            return BASE_BYTES + BYTES_PER_POINT * points;
        }
    }

    private record CachedPlanner(PlannerKey key, AirspaceReview airspace, Planner planner) {}

    PlannerCache(SolverRunner runner) {
        this.runner = runner;
    }

    long retainedBytes() {
        return cached == null ? 0 : cached.key.bytes() + cached.airspace.bytes();
    }

    /** See {@link Engine#check}. */
    Optional<InputException> check(Job job) {
        return withPlanner(job, AirspaceReview::check, Planner::closedBase);
    }

    /** Runs {@code work} with the job's planner. Throws an {@link InputException} if the job can have no route. */
    <T> T withPlanner(Job job, Function<Planner, T> work) {
        return withPlanner(job, airspace -> {}, work);
    }

    private <T> T withPlanner(Job job, Consumer<AirspaceReview> check, Function<Planner, T> work) {
        Spec spec = job.spec();
        PlannerKey key = new PlannerKey(job.patrol().orElseThrow(), spec.points(), spec.seed());
        CachedPlanner hit = cached != null && cached.key.equals(key) ? cached : null;
        var airspace = hit != null ? hit.airspace : run(key, BASE_BYTES, () -> new AirspaceReview(key.patrol));
        check.accept(airspace);
        Planner planner = hit != null
                ? hit.planner
                : run(key, key.bytes() + airspace.bytes(), () -> new Planner(airspace, key.points, key.seed));
        cached = new CachedPlanner(key, airspace, planner);
        return run(key, PEAK_FACTOR * key.bytes() + airspace.bytes(), () -> work.apply(planner));
    }

    /** Drops the planner if the runner gives the work up, which may then have stopped half way or still be running. */
    private <T> T run(PlannerKey key, long bytes, Supplier<T> work) {
        try {
            return runner.runPlanning(key, bytes, work);
        } catch (CancellationException e) {
            cached = null;
            throw e;
        } catch (InputException e) {
            if (e.code() == Code.TIMEOUT || e.code() == Code.TOO_LARGE) {
                cached = null;
            }
            throw e;
        }
    }
}

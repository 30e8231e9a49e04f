package io.meander.engine;

import static io.meander.engine.TestJobs.job;
import static io.meander.testing.VillagePatrol.AREA;
import static io.meander.testing.VillagePatrol.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.planning.Planner;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class PlannerCacheTest {
    private static final Job JOB = job(spec(AREA));

    private final PlannerCache cache = new PlannerCache(new DirectSolverRunner());

    private Planner plannerOf(Job job) {
        return cache.withPlanner(job, planner -> planner);
    }

    private void failWith(RuntimeException failure) {
        assertThatThrownBy(() -> cache.withPlanner(JOB, planner -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }

    @Test
    void thePlannerIsPreparedAgainOnlyWhenWhatItIsMadeFromChanges() {
        Planner planner = plannerOf(JOB);

        assertThat(plannerOf(job(spec(AREA).replace("'points': 600", "'points': 600, 'halfLife': 9"))))
                .isSameAs(planner);
        assertThat(plannerOf(job(spec(AREA).replace("'points': 600", "'points': 601"))))
                .isNotSameAs(planner);
    }

    @Test
    void aPlannerWhoseWorkWasGivenUpIsNotUsedAgain() {
        for (RuntimeException failure : List.of(
                new CancellationException(),
                new InputException(Code.TIMEOUT, "too slow"),
                new InputException(Code.TOO_LARGE, "no memory"))) {
            Planner planner = plannerOf(JOB);

            failWith(failure);

            assertThat(cache.retainedBytes()).isZero();
            assertThat(plannerOf(JOB)).isNotSameAs(planner);
        }
    }

    @Test
    void aPlannerThatRefusesAnUpdateIsKept() {
        Planner planner = plannerOf(JOB);

        failWith(new InputException(Code.NO_MASS, "nothing to patrol"));

        assertThat(cache.retainedBytes()).isPositive();
        assertThat(plannerOf(JOB)).isSameAs(planner);
    }
}

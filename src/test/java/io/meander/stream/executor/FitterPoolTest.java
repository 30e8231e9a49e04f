package io.meander.stream.executor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryUse;
import io.meander.concurrent.TestBudgets;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.testing.TestScenes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FitterPoolTest {
    private static final Spec CURVE = Spec.builder().points(512).build();

    private final MemoryBudget budget = TestBudgets.ofHeap(512);
    private final FitterPool fitterPool = new FitterPool(budget.share(MemoryUse.SCRATCH));

    private Trajectory withFitter(Function<Fitter, Trajectory> work) {
        return fitterPool.withScratch(1, scratch -> work.apply(scratch.newFitter(CURVE)));
    }

    /**
     * No transport can be started for these two dots. The points lie within their pixels, so the distance is under 1.
     */
    @Test
    void twoFarDotsGetTheirOwnDistanceAfterAnotherStream() {
        Trajectory alone = new Fitter(CURVE).update(TestScenes.twoFarDots(640, 480));
        withFitter(fitter -> fitter.update(TestScenes.spot(640, 480, 0)));

        Trajectory after = withFitter(fitter -> fitter.update(TestScenes.twoFarDots(640, 480)));

        assertThat(after.w2()).isEqualTo(alone.w2()).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void whatABorrowerLeavesInAFitterDoesNotReachTheNext() {
        List<Double> heard = new ArrayList<>();
        withFitter(fitter -> {
            Trajectory first = fitter.update(TestScenes.spot(64, 48, 0));
            fitter.onProgress(heard::add);
            fitter.startFrom(new double[] {1, 2}, new double[] {3, 4});
            return first;
        });

        Trajectory next = withFitter(fitter -> fitter.update(TestScenes.spot(64, 48, 0)));

        assertThat(next.isWarm()).isFalse();
        assertThat(heard).isEmpty();
    }
}

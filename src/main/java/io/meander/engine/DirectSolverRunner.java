package io.meander.engine;

import io.meander.fit.FitterScratch;
import io.meander.fit.Spec;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs all work on the calling thread, without limits. All fits use the same working memory. */
final class DirectSolverRunner implements SolverRunner {
    private final FitterScratch scratch = new FitterScratch();

    @Override
    public <T> T runFit(Spec spec, RasterSize size, boolean isFirst, Function<FitterScratch, T> work) {
        return work.apply(scratch);
    }

    @Override
    public <T> T runPlanning(Object key, long bytes, Supplier<T> work) {
        return work.get();
    }
}

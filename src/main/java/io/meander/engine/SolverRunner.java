package io.meander.engine;

import io.meander.fit.FitterScratch;
import io.meander.fit.Spec;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the costly parts of an update for an {@link Engine}. A runner may wait for memory, use another thread, or give
 * the work up and throw. Otherwise it returns or throws what the work does. Work that is given up may go on running,
 * as the engine never looks at it again.
 */
public interface SolverRunner {
    /**
     * Runs a fit of {@code spec} to a picture of that size, in working memory that the runner lends.
     *
     * @param isFirst whether there is no earlier shape to start from, which makes the fit far slower
     */
    <T> T runFit(Spec spec, RasterSize size, boolean isFirst, Function<FitterScratch, T> work);

    /**
     * Runs a step of planning that takes roughly {@code bytes} of heap.
     *
     * @param key equal for all steps that are done for the same patrol
     */
    <T> T runPlanning(Object key, long bytes, Supplier<T> work);
}

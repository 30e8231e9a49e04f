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
    /** Runs a fit in working memory that the runner lends. A first fit starts cold, which is far slower. */
    <T> T runFit(Spec spec, RasterSize size, boolean isFirst, Function<FitterScratch, T> work);

    /** Runs a step of planning that takes roughly {@code bytes} of heap. All steps for a patrol have equal keys. */
    <T> T runPlanning(Object key, long bytes, Supplier<T> work);
}

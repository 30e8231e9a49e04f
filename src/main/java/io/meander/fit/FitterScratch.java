package io.meander.fit;

import io.meander.concurrent.ScratchPool;
import io.meander.fit.descent.TransportDescent;
import io.meander.fit.model.SolverState;

/**
 * The working memory of a {@link Fitter}, which the next one can take over. All that is known of a stream stays with its
 * fitter, and all that a fit finds is in its {@link SolverState}, so neither can reach another stream through this. Internal.
 */
public final class FitterScratch {
    private final ScratchPool<TransportDescent> descents = new ScratchPool<>();

    /** A new fitter that works in this memory. */
    public Fitter newFitter(Spec spec) {
        return new Fitter(spec, descents);
    }
}

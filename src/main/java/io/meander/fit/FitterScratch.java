package io.meander.fit;

import io.meander.concurrent.ScratchPool;
import io.meander.fit.descent.TransportDescent;

/**
 * Working memory that successive {@link Fitter}s reuse. No data can leak through it from one stream to another: a
 * stream's state stays in its fitter, and each fit writes its results to a solver state of its own. Internal.
 */
public final class FitterScratch {
    private final ScratchPool<TransportDescent> descents = new ScratchPool<>();

    /** A new fitter that works in this memory. */
    public Fitter newFitter(Spec spec) {
        return new Fitter(spec, descents);
    }
}

package io.meander.engine;

import io.meander.density.EventHistogram;
import io.meander.density.SensorLayers;
import io.meander.patrol.Demand;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's density is made of: the last frame, and the events and grids since. Immutable.
 *
 * @param frame the last image with mass, which a new spec is fitted to, or no bytes
 * @param blankSize the size of the last frame, if that had no mass
 */
@SuppressWarnings("ArrayRecordComponent")
public // never compared, and too large to copy
record DensityInputs(byte[] frame, @Nullable RasterSize blankSize, EventHistogram events, SensorLayers layers) {
    public static final DensityInputs NONE = of(new byte[0], null);

    public static DensityInputs of(byte[] frame, @Nullable RasterSize blank) {
        return new DensityInputs(frame, blank, EventHistogram.EMPTY, SensorLayers.EMPTY);
    }

    /** They lie on the last frame, so one that a blank frame has replaced is forgotten. */
    DensityInputs with(EventHistogram newEvents, SensorLayers newLayers) {
        return new DensityInputs(blankSize == null ? frame : NONE.frame, blankSize, newEvents, newLayers);
    }

    /** For a patrol, whose route starts at the time of the newest event, or else {@code now}. */
    public Demand demand(double now) {
        return new Demand(events, layers.isEmpty() ? null : layers.sum(), events.isEmpty() ? now : events.newest());
    }

    public boolean hasObservations() {
        return !events.isEmpty() || !layers.isEmpty();
    }

    public boolean isFrameAlone() {
        return frame.length > 0 && !hasObservations();
    }
}

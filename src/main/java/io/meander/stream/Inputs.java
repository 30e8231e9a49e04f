package io.meander.stream;

import io.meander.density.Layers;
import io.meander.density.Tally;
import io.meander.patrol.Demand;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's density is made of: the last frame, and the events and grids since. Immutable.
 *
 * @param frame the last image with mass, which a new spec is fitted to, or no bytes
 * @param blank the size of the last frame, if that had no mass
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
record Inputs(byte[] frame, @Nullable Size blank, Tally events, Layers layers) {
    static final Inputs NONE = of(new byte[0], null);

    static Inputs of(byte[] frame, @Nullable Size blank) {
        return new Inputs(frame, blank, Tally.EMPTY, Layers.EMPTY);
    }

    /** They lie on the last frame, so one that a blank frame has replaced is forgotten. */
    Inputs with(Tally newEvents, Layers newLayers) {
        return new Inputs(blank == null ? frame : NONE.frame, blank, newEvents, newLayers);
    }

    /** For a patrol, whose route starts at the time of the newest event, or else {@code now}. */
    Demand demand(double now) {
        return new Demand(events, layers.isEmpty() ? null : layers.sum(), events.isEmpty() ? now : events.newest());
    }

    boolean hasReadings() {
        return !events.isEmpty() || !layers.isEmpty();
    }

    boolean isFrameAlone() {
        return frame.length > 0 && !hasReadings();
    }
}

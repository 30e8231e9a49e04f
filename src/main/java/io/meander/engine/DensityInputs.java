package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.DensityAccumulator;
import io.meander.density.EventHistogram;
import io.meander.density.Picture;
import io.meander.density.SensorLayers;
import io.meander.patrol.Demand;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a job's density is made of: the last frame, and the events and grids that came after it. They add up to a
 * picture for a drawing, and to a demand for a patrol. Immutable.
 *
 * @param frame the last one that had mass. It is kept so that it can be fitted again under a new job
 * @param blankSize the size of the last frame, if that had no mass
 */
public record DensityInputs(
        @Nullable InputFrame frame, @Nullable RasterSize blankSize, EventHistogram events, SensorLayers layers) {
    static final DensityInputs NONE = of(null);

    static DensityInputs of(@Nullable InputFrame frame) {
        return new DensityInputs(frame, null, EventHistogram.EMPTY, SensorLayers.EMPTY);
    }

    /** A frame without mass replaces the events and grids, but not the last frame that had mass. */
    DensityInputs afterBlankFrame(RasterSize size) {
        return new DensityInputs(frame, size, EventHistogram.EMPTY, SensorLayers.EMPTY);
    }

    /** Events and grids are added to the last frame. If that was blank, the frame before it is dropped. */
    DensityInputs with(EventHistogram newEvents, SensorLayers newLayers) {
        return new DensityInputs(blankSize == null ? frame : null, blankSize, newEvents, newLayers);
    }

    boolean hasObservations() {
        return !events.isEmpty() || !layers.isEmpty();
    }

    public boolean isFrameAlone() {
        return frame != null && !hasObservations();
    }

    /** For a patrol whose route begins at {@code start}, unless its vehicle has reported a position. */
    Demand demand(double start) {
        return new Demand(events, layers.isEmpty() ? null : layers.sum(), start);
    }

    /** The size that the job gives, or else that of the last frame, or else that of the first source's layer. */
    Optional<RasterSize> domain(Job job, InputLimits limits) {
        return job.size()
                .or(() -> Optional.ofNullable(blankSize))
                .or(() -> Optional.ofNullable(frame).map(last -> last.size(limits)))
                .or(() -> layers.bySource().values().stream().findFirst().map(RasterSize::of));
    }

    /** The size of the {@link #picture}, found without computing that. */
    RasterSize pictureSize(Job job, InputLimits limits) {
        String problem = "the stream's events need a domain; give the spec a width and a height";
        return isFrameAlone()
                ? Objects.requireNonNull(frame).size(limits)
                : domain(job, limits).orElseThrow(() -> new InputException(Code.BAD_SPEC, problem));
    }

    /** The frame if it is alone, or else the sum of its density, the layers and the events over the domain. */
    Picture picture(Job job, InputLimits limits) {
        if (isFrameAlone()) {
            return Objects.requireNonNull(frame).decode(limits);
        }
        RasterSize size = pictureSize(job, limits);
        DensityAccumulator sum = new DensityAccumulator(size.width(), size.height());
        if (frame != null) {
            sum.add(job.spec().density().of(frame.decode(limits)));
        }
        layers.bySource().values().forEach(sum::add);
        return sum.add(events, job.bandwidthOn(size.width(), size.height())).toPicture();
    }
}

package io.meander.engine;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.DensityAccumulator;
import io.meander.density.Picture;
import io.meander.density.SensorLayers;
import io.meander.format.image.ImageDecoder;
import java.util.Optional;

/** How the inputs of a stream that is no patrol become one picture. */
public final class PlanarComposite {
    private final Job job;
    private final DensityInputs base;
    private final InputLimits limits;

    public PlanarComposite(Job job, DensityInputs base, InputLimits limits) {
        this.job = job;
        this.base = base;
        this.limits = limits;
    }

    /** Of the frame, the domain or a layer. */
    public static long maxPixels(Job job, DensityInputs inputs) {
        long frame = inputs.frame().length == 0 ? 0 : withRowBuffers(RasterSize.of(inputs.frame(), InputLimits.NONE));
        long blank = inputs.blankSize() == null ? 0 : withRowBuffers(inputs.blankSize());
        long domain = inputs.isFrameAlone()
                ? 0
                : withRowBuffers(
                        new RasterSize(job.width().orElse(0), job.height().orElse(0)));
        return Math.max(Math.max(frame, blank), Math.max(domain, inputs.layers().cells()));
    }

    /** Codecs hold several rows at a time, which is most of what a thin strip takes. */
    private static long withRowBuffers(RasterSize size) {
        return (size.width() + 7L) * (size.height() + 7L);
    }

    /** The size of the spec, or else of the last frame, or else of the first source's layer. */
    Optional<RasterSize> domain(SensorLayers layers) {
        if (job.width().isPresent()) {
            return Optional.of(
                    new RasterSize(job.width().getAsInt(), job.height().getAsInt()));
        }
        if (base.blankSize() != null) {
            return Optional.of(base.blankSize());
        }
        if (base.frame().length > 0) {
            return Optional.of(RasterSize.of(base.frame(), limits));
        }
        return layers.bySource().values().stream().findFirst().map(RasterSize::of);
    }

    /** That of the {@link #picture}. */
    public RasterSize sizeOf(DensityInputs inputs) {
        return inputs.isFrameAlone()
                ? RasterSize.of(base.frame(), limits)
                : domain(inputs.layers())
                        .orElseThrow(() -> new InputException(
                                Code.BAD_SPEC,
                                "the stream's events need a domain; give the spec a width and a height"));
    }

    /** The sum of {@code inputs}, which have the frame that this plane was made with, or none. */
    public Picture picture(DensityInputs inputs) {
        if (inputs.isFrameAlone()) {
            return frame();
        }
        RasterSize size = sizeOf(inputs);
        DensityAccumulator sum = new DensityAccumulator(size.width(), size.height());
        if (inputs.frame().length > 0) {
            sum.add(job.spec().density().of(frame()));
        }
        inputs.layers().bySource().values().forEach(sum::add);
        return sum.add(inputs.events(), job.bandwidthOn(size.width(), size.height()))
                .toPicture();
    }

    private Picture frame() {
        return ImageDecoder.read(base.frame(), limits);
    }
}

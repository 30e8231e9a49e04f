package io.meander.stream;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Layers;
import io.meander.density.Overlay;
import io.meander.density.Picture;
import io.meander.format.Images;
import io.meander.format.Job;
import io.meander.format.Limits;
import java.util.Optional;

/** How the inputs of a stream that is no patrol become one picture. */
final class Plane {
    private final Job job;
    private final Inputs base;
    private final Limits limits;

    Plane(Job job, Inputs base, Limits limits) {
        this.job = job;
        this.base = base;
        this.limits = limits;
    }

    /** Of the frame, the domain or a layer. */
    static long mostPixels(Job job, Inputs inputs) {
        long frame = inputs.frame().length == 0 ? 0 : withRowBuffers(Size.of(inputs.frame(), Limits.NONE));
        long blank = inputs.blank() == null ? 0 : withRowBuffers(inputs.blank());
        long domain = inputs.isFrameAlone()
                ? 0
                : withRowBuffers(new Size(job.width().orElse(0), job.height().orElse(0)));
        return Math.max(Math.max(frame, blank), Math.max(domain, inputs.layers().cells()));
    }

    /** Codecs hold several rows at a time, which is most of what a thin strip takes. */
    private static long withRowBuffers(Size size) {
        return (size.width() + 7L) * (size.height() + 7L);
    }

    /** The size of the spec, or else of the last frame, or else of the first source's layer. */
    Optional<Size> domain(Layers layers) {
        if (job.width().isPresent()) {
            return Optional.of(new Size(job.width().getAsInt(), job.height().getAsInt()));
        }
        if (base.blank() != null) {
            return Optional.of(base.blank());
        }
        if (base.frame().length > 0) {
            return Optional.of(Size.of(base.frame(), limits));
        }
        return layers.bySource().values().stream().findFirst().map(Size::of);
    }

    /** That of the {@link #picture}. */
    Size sizeOf(Inputs inputs) {
        return inputs.isFrameAlone()
                ? Size.of(base.frame(), limits)
                : domain(inputs.layers())
                        .orElseThrow(() -> new InputException(
                                Code.BAD_SPEC,
                                "the stream's events need a domain; give the spec a width and a height"));
    }

    /** The sum of {@code inputs}, which have the frame that this plane was made with, or none. */
    Picture picture(Inputs inputs) {
        if (inputs.isFrameAlone()) {
            return frame();
        }
        Size size = sizeOf(inputs);
        Overlay sum = new Overlay(size.width(), size.height());
        if (inputs.frame().length > 0) {
            sum.add(job.spec().density().of(frame()));
        }
        inputs.layers().bySource().values().forEach(sum::add);
        return sum.add(inputs.events(), job.bandwidthOn(size.width(), size.height()))
                .toPicture();
    }

    private Picture frame() {
        return Images.read(base.frame(), limits);
    }
}

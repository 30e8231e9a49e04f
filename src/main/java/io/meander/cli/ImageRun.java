package io.meander.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.InputException;
import io.meander.format.ImageKind;
import io.meander.format.Images;
import io.meander.format.Limits;
import io.meander.video.Clip;
import io.meander.video.Frame;
import io.meander.video.ImageSplitter;
import io.meander.video.Rate;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Optional;

/** Images that follow one another in a pipe or a file, as ffmpeg's {@code image2pipe} writes them. There may be just one. */
final class ImageRun implements Clip {
    private final String name;
    private final BufferedInputStream in;
    private final ImageSplitter splitter;
    private final Limits limits;
    private final Rate rate;
    private final boolean isLive;
    private final byte[] first;
    private long count;

    /** {@code in} begins like an image. That one is read and checked at once. */
    ImageRun(String name, BufferedInputStream in, Limits limits, Rate rate, boolean isLive) throws IOException {
        this.name = name;
        this.in = in;
        this.limits = limits;
        this.rate = rate;
        this.isLive = isLive;
        splitter = new ImageSplitter(in, limits);
        first = read().orElseThrow();
    }

    byte[] first() {
        return first;
    }

    @Override
    public Optional<Frame> next() throws IOException {
        Optional<byte[]> image = count == 0 ? Optional.of(first) : following();
        String place = place();
        double time = rate.timeOf(count++);
        return image.map(bytes ->
                new Frame.Encoded(bytes, () -> InputFiles.naming(place, () -> Images.read(bytes, limits)), time));
    }

    /** Cameras put previews and depth maps after a photo, and announce them by "MPF". Other programs append data. */
    private Optional<byte[]> following() throws IOException {
        ImageKind kind = ImageKind.of(first).orElseThrow();
        if (count == 1
                && kind == ImageKind.JPEG
                && new String(first, ISO_8859_1).matches("(?s).*\u00FF\u00E2..MPF\0.*")) {
            return Optional.empty();
        }
        if (!splitter.hasMore()) {
            return Optional.empty();
        }
        Optional<byte[]> image = read();
        UsageException.require(
                image.isPresent() || (count == 1 && kind != ImageKind.PNM),
                name + " goes on with something that is no image after " + Counts.of(count, "frame")
                        + "; send nothing but whole images");
        return image;
    }

    private Optional<byte[]> read() throws IOException {
        try {
            Optional<byte[]> image = splitter.next();
            image.ifPresent(bytes -> Images.check(bytes, limits));
            return image;
        } catch (InputException e) {
            throw new InputException(e.code(), place() + ": " + e.getMessage());
        }
    }

    private String place() {
        return count == 0 ? name : "frame " + (count + 1) + " of " + name;
    }

    @Override
    public Rate rate() {
        return rate;
    }

    @Override
    public boolean isLive() {
        return isLive;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

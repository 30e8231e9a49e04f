package io.meander.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.InputException;
import io.meander.cli.console.UsageException;
import io.meander.engine.InputLimits;
import io.meander.format.image.ImageDecoder;
import io.meander.format.image.ImageFormat;
import io.meander.text.Wording;
import io.meander.video.Clip;
import io.meander.video.DecodeSettings;
import io.meander.video.FrameRate;
import io.meander.video.ImageSplitter;
import io.meander.video.VideoFrame;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Optional;

/** A clip of one or more images concatenated in a pipe or a file, as ffmpeg's {@code image2pipe} writes them. */
final class ImageStreamClip implements Clip {
    final byte[] firstImage;
    private final String name;
    private final BufferedInputStream in;
    private final ImageSplitter splitter;
    private final InputLimits limits;
    private final FrameRate rate;
    private final boolean isLive;
    private long count;

    /** {@code in} must begin with an image's signature. The first image is read and checked at once. */
    ImageStreamClip(String name, BufferedInputStream in, DecodeSettings settings, boolean isLive) throws IOException {
        this.name = name;
        this.in = in;
        limits = settings.limits();
        rate = settings.rate().orElse(FrameRate.DEFAULT);
        this.isLive = isLive;
        splitter = new ImageSplitter(in, limits);
        firstImage = read().orElseThrow();
    }

    @Override
    public Optional<VideoFrame> next() throws IOException {
        Optional<byte[]> image = count == 0 ? Optional.of(firstImage) : readFollowing();
        String frameName = frameName();
        double time = rate.timeOf(count++);
        return image.map(bytes -> new VideoFrame.ImageFileFrame(
                bytes, () -> InputFiles.prefixErrors(frameName, () -> ImageDecoder.read(bytes, limits)), time));
    }

    /**
     * Reads an image after the first. Two things are not frames: the previews and depth maps that cameras append to a
     * photo and announce with an "MPF" segment, and other data that trails a single image.
     */
    private Optional<byte[]> readFollowing() throws IOException {
        ImageFormat kind = ImageFormat.detect(firstImage).orElseThrow();
        boolean hasPreviews = count == 1
                && kind == ImageFormat.JPEG
                && new String(firstImage, ISO_8859_1).matches("(?s).*\u00FF\u00E2..MPF\0.*");
        if (hasPreviews || !splitter.hasMore()) {
            return Optional.empty();
        }
        Optional<byte[]> image = read();
        UsageException.require(
                image.isPresent() || (count == 1 && kind != ImageFormat.PNM),
                name + " goes on with something that is no image after " + Wording.count(count, "frame")
                        + "; send nothing but whole images");
        return image;
    }

    private Optional<byte[]> read() throws IOException {
        try {
            Optional<byte[]> image = splitter.next();
            image.ifPresent(bytes -> ImageDecoder.readSize(bytes, limits));
            return image;
        } catch (InputException e) {
            throw new InputException(e.code(), frameName() + ": " + e.getMessage());
        }
    }

    private String frameName() {
        return count == 0 ? name : "frame " + (count + 1) + " of " + name;
    }

    @Override
    public FrameRate rate() {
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

package io.meander.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.meander.format.image.ImageFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Detects animated GIF and PNG files. */
public final class AnimatedImages {
    private AnimatedImages() {}

    /** The name of the format in ffmpeg if {@code file} is an animated GIF or PNG, else empty. */
    public static Optional<String> ffmpegFormat(byte[] file) throws IOException {
        ImageFormat kind = ImageFormat.detect(file).orElse(null);
        if (kind == ImageFormat.GIF && hasSecondPicture(file)) {
            return Optional.of("gif");
        }
        return kind == ImageFormat.PNG && hasAnimationControl(file) ? Optional.of("apng") : Optional.empty();
    }

    private static boolean hasSecondPicture(byte[] gif) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(gif))) {
            reader.setInput(in);
            return reader.getNumImages(true) > 1;
        } catch (IIOException e) {
            return false; // the image decoder will report the damage
        } finally {
            reader.dispose();
        }
    }

    /** An animated PNG has an {@code acTL} chunk of 8 bytes before its pixel data. */
    private static boolean hasAnimationControl(byte[] png) {
        String text = new String(png, ISO_8859_1);
        int at = text.indexOf("\0\0\0\10acTL");
        return at >= 0 && at < text.indexOf("IDAT");
    }
}

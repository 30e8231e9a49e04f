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

/** Tells the image files that move. */
public final class AnimatedImages {
    private AnimatedImages() {}

    /** The name of its format in ffmpeg, if {@code file} is an animated GIF or PNG. */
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
            return false; // its reader will say what is wrong with it
        } finally {
            reader.dispose();
        }
    }

    /** That chunk is 8 bytes long, and comes before the pixels. */
    private static boolean hasAnimationControl(byte[] png) {
        String text = new String(png, ISO_8859_1);
        int at = text.indexOf("\0\0\0\10acTL");
        return at >= 0 && at < text.indexOf("IDAT");
    }
}

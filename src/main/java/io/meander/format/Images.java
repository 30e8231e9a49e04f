package io.meander.format;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Picture;
import io.meander.density.Pictures;
import io.meander.density.Turn;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Reads an image of any {@link ImageKind}, for files and Kafka records alike. */
public final class Images {
    private Images() {}

    /** The columns and rows of an upright picture. */
    public record Extent(int width, int height) {}

    /** The costly part of reading a file whose header has passed. */
    @FunctionalInterface
    private interface Decoding {
        Picture decode() throws IOException;
    }

    @FunctionalInterface
    private interface Reading<T> {
        T from(Extent extent, Decoding decoding) throws IOException;
    }

    /**
     * The upright picture, in sRGB.
     *
     * @throws InputException if it is of no known kind, damaged or too large
     */
    public static Picture read(byte[] bytes, Limits limits) {
        ImageKind kind = kindOf(bytes);
        return kind == ImageKind.PNM
                ? Pnm.read(bytes, limits)
                : open(kind, bytes, limits, (extent, decoding) -> decoding.decode());
    }

    /** Tells the size, or throws what {@link #read} would, as far as that can be told without decoding any pixel. */
    public static Extent check(byte[] bytes, Limits limits) {
        ImageKind kind = kindOf(bytes);
        return kind == ImageKind.PNM
                ? Pnm.check(bytes, limits)
                : open(kind, bytes, limits, (extent, decoding) -> extent);
    }

    private static ImageKind kindOf(byte[] bytes) {
        return ImageKind.of(bytes).orElseThrow(() -> {
            String problem = bytes.length == 0 ? "it is empty" : "it is in no known image format";
            String rest = ForeignKind.of(bytes)
                    .map(kind -> ", but is " + kind.nounAndCure())
                    .orElse("; use " + ImageKind.NAMES);
            return new InputException(Code.BAD_IMAGE, problem + rest);
        });
    }

    private static <T> T open(ImageKind kind, byte[] bytes, Limits limits, Reading<T> reading) {
        if (Truncation.isCutOff(kind, bytes)) {
            throw kind.damaged("its end is missing");
        }
        ProfileSize.check(kind, bytes);
        ImageReader reader = readerOf(kind);
        try (ImageInputStream in =
                kind == ImageKind.WEBP ? new WebpInput(bytes) : new ByteArrayImageInputStream(bytes)) {
            reader.setInput(in, false, true);
            Tiff tiff = kind == ImageKind.TIFF ? new Tiff(bytes) : null;
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            limits.checkPixels(width, height);
            EmbeddedSizes.check(kind, bytes, width, height);
            Turn turn = tiff == null ? Orientation.of(kind, bytes) : tiff.turn();
            return reading.from(
                    turn.transposes() ? new Extent(height, width) : new Extent(width, height),
                    () -> tiff == null ? decode(kind, bytes, reader, turn) : tiff.read(reader));
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // decoders meet damage with every kind of exception
            throw explain(kind, e);
        } finally {
            reader.dispose();
        }
    }

    /** The JDK has a TIFF decoder too, which lacks BigTIFF and the predictor for floats. */
    private static ImageReader readerOf(ImageKind kind) {
        return kind == ImageKind.TIFF
                ? new TIFFImageReaderSpi().createReaderInstance(null)
                : ImageIO.getImageReadersByFormatName(kind.name().toLowerCase(Locale.ROOT))
                        .next();
    }

    private static Picture decode(ImageKind kind, byte[] bytes, ImageReader reader, Turn turn) throws IOException {
        BufferedImage image = reader.read(0);
        return Pictures.of(kind == ImageKind.PNG ? Png.finish(image, bytes) : Srgb.of(image), turn);
    }

    private static InputException explain(ImageKind kind, Exception problem) {
        if (problem.getCause() instanceof OutOfMemoryError lack) {
            throw lack; // the PNG decoder wraps it
        }
        String detail = problem.getMessage();
        if (detail != null && detail.matches("Unsupported (JPEG|TIFF|Bits|Samples|Planar).*")) {
            return kind.unread("a rare layout (" + detail + ")", "save it as PNG");
        }
        return kind.damaged(
                detail == null || problem instanceof IndexOutOfBoundsException ? "it ends too early" : detail);
    }
}

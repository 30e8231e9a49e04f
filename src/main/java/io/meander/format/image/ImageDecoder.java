package io.meander.format.image;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.meander.InputException;
import io.meander.density.ImageOrientation;
import io.meander.density.Picture;
import io.meander.density.PictureFactory;
import io.meander.engine.InputLimits;
import io.meander.engine.RasterSize;
import io.meander.text.Wording;
import java.awt.image.BufferedImage;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableSupplier;

/** Decodes an image in any {@link ImageFormat}. Its size and structure are checked before any pixel is decoded. */
public final class ImageDecoder {
    private ImageDecoder() {}

    /** Receives a file whose header has passed the checks, and decides whether to run the costly decoder. */
    @FunctionalInterface
    private interface HeaderHandler<T> {
        T handle(RasterSize size, FailableSupplier<Picture, IOException> decoder) throws IOException;
    }

    /** Decodes to an upright sRGB image. Throws an {@link InputException} if it is unknown, damaged or too large. */
    public static Picture read(byte[] bytes, InputLimits limits) {
        return open(detectFormat(bytes), bytes, limits, (size, decoder) -> decoder.get());
    }

    /** Returns the upright size without decoding. Throws what {@link #read} would, if the headers show it. */
    public static RasterSize readSize(byte[] bytes, InputLimits limits) {
        return open(detectFormat(bytes), bytes, limits, (size, decoder) -> size);
    }

    private static ImageFormat detectFormat(byte[] bytes) {
        return ImageFormat.detect(bytes).orElseThrow(() -> {
            String problem = bytes.length == 0 ? "it is empty" : "it is in no known image format";
            String rest = NonImageFormat.detect(bytes)
                    .map(format -> ", but is " + format.descriptionAndAdvice())
                    .orElse("; use " + ImageFormat.NAMES);
            return ImageFormat.error(problem + rest);
        });
    }

    private static <T> T open(ImageFormat format, byte[] bytes, InputLimits limits, HeaderHandler<T> handler) {
        if (format == ImageFormat.PNM) {
            PnmCodec image = Failable.get(() -> PnmCodec.open(bytes, limits));
            return Failable.get(() -> handler.handle(image.size(), () -> image.read(bytes)));
        }
        if (TruncationCheck.isTruncated(format, bytes)) {
            throw format.damaged("its end is missing");
        }
        EmbeddedSizeCheck.checkProfile(format, bytes);
        ImageReader reader = createReader(format);
        try (ImageInputStream in =
                format == ImageFormat.WEBP ? new WebpInputStream(bytes) : new ByteArrayImageInputStream(bytes)) {
            reader.setInput(in, false, true);
            TiffDecoder tiff = format == ImageFormat.TIFF ? new TiffDecoder(bytes) : null;
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            limits.checkPixels(width, height);
            EmbeddedSizeCheck.checkImage(format, bytes, width, height);
            ImageOrientation orientation = tiff == null ? ExifOrientation.read(format, bytes) : tiff.orientation();
            return handler.handle(
                    orientation.transposes() ? new RasterSize(height, width) : new RasterSize(width, height),
                    () -> tiff == null ? decode(format, bytes, reader, orientation) : tiff.read(reader));
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // decoders throw any kind of exception on damaged input
            throw toInputException(format, e);
        } finally {
            reader.dispose();
        }
    }

    /** The JDK has a TIFF decoder too, which lacks BigTIFF and the predictor for floats. */
    private static ImageReader createReader(ImageFormat format) {
        return format == ImageFormat.TIFF
                ? new TIFFImageReaderSpi().createReaderInstance(null)
                : ImageIO.getImageReadersByFormatName(Wording.nameOf(format)).next();
    }

    private static Picture decode(ImageFormat format, byte[] bytes, ImageReader reader, ImageOrientation orientation)
            throws IOException {
        BufferedImage image = reader.read(0);
        return PictureFactory.of(
                format == ImageFormat.PNG ? PngPostProcessor.process(image, bytes) : SrgbConverter.toSrgb(image),
                orientation);
    }

    private static InputException toInputException(ImageFormat format, Exception problem) {
        if (problem.getCause() instanceof OutOfMemoryError outOfMemory) {
            throw outOfMemory; // the PNG decoder wraps it
        }
        String detail = problem.getMessage();
        if (detail != null && detail.matches("Unsupported (JPEG|TIFF|Bits|Samples|Planar).*")) {
            return format.unsupported("a rare layout (" + detail + ")", "save it as PNG");
        }
        return format.damaged(
                detail == null || problem instanceof IndexOutOfBoundsException ? "it ends too early" : detail);
    }
}

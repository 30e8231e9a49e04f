package io.meander.format;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.GreyImage;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads an image of any {@link ImageKind}, for files and Kafka records alike. */
public final class Images {
    private Images() {}

    @FunctionalInterface
    private interface Reading<T> {
        T from(ImageReader reader) throws IOException;
    }

    /**
     * The upright image.
     *
     * @throws InputException if it is of no known kind, damaged or too large
     */
    public static GreyImage read(byte[] bytes, Limits limits) {
        ImageKind kind = kindOf(bytes);
        if (kind == ImageKind.PNM) {
            return Pnm.read(bytes, limits);
        }
        return Orientation.upright(open(kind, bytes, limits, reader -> greyOf(reader.read(0))), bytes);
    }

    /** Throws what {@link #read} would, as far as that can be told without decoding any pixel. */
    public static void check(byte[] bytes, Limits limits) {
        ImageKind kind = kindOf(bytes);
        if (kind == ImageKind.PNM) {
            Pnm.check(bytes, limits);
        } else {
            open(kind, bytes, limits, reader -> kind);
        }
    }

    private static ImageKind kindOf(byte[] bytes) {
        String problem = bytes.length == 0 ? "it is empty" : "it is in no known image format";
        return ImageKind.of(bytes)
                .orElseThrow(() -> new InputException(Code.BAD_IMAGE, problem + "; use " + ImageKind.NAMES));
    }

    private static <T> T open(ImageKind kind, byte[] bytes, Limits limits, Reading<T> reading) {
        if (Truncation.isCutOff(kind, bytes)) {
            throw kind.damaged("its end is missing");
        }
        ImageReader reader = ImageIO.getImageReadersByFormatName(kind.name().toLowerCase(Locale.ROOT))
                .next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in);
            limits.checkPixels(reader.getWidth(0), reader.getHeight(0));
            return reading.from(reader);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // decoders meet damage with every kind of exception
            throw kind.damaged(e.getMessage() == null ? "it ends too early" : e.getMessage());
        } finally {
            reader.dispose();
        }
    }

    private static GreyImage greyOf(BufferedImage image) {
        int type = image.getSampleModel().getDataType();
        if (type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE || type == DataBuffer.TYPE_SHORT) {
            throw new InputException(
                    Code.BAD_IMAGE,
                    "this release reads no signed or floating-point pixels; save the image with 8 or 16 unsigned bits");
        }
        return GreyImage.of(image);
    }
}

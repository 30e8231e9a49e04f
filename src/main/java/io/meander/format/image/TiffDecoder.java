package io.meander.format.image;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.meander.density.ImageOrientation;
import io.meander.density.Picture;
import io.meander.density.PictureFactory;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Decodes the first page of a TIFF or BigTIFF, as a picture or a raster of measurements according to its tags. */
final class TiffDecoder {
    private static final int TAG_GDAL_NODATA = 42113;
    private static final int TAG_DNG_VERSION = 50706;
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int UNDEFINED = 4;
    private static final int WHITE_IS_ZERO = 0;
    private static final int PALETTE = 3;

    /** The decoder allocates rows as wide as a tile, however narrow the image. Real tiles are a few hundred wide. */
    private static final int MAX_TILE_OVERHANG = 1 << 16;

    /** The compression methods that GIS programs offer and the decoder lacks, by their tag values. */
    private static final Map<Long, String> UNSUPPORTED_COMPRESSIONS = Map.of(
            34887L, "LERC", 34925L, "LZMA", 50000L, "ZSTD", 50001L, "WebP", 50002L, "JPEG XL", 52546L, "JPEG XL");

    private final Directory tags;

    /** Reads the tags, and rejects a file that they show to be truncated or unsupported. */
    TiffDecoder(byte[] file) throws IOException {
        try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
            tags = ((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0);
        }
        for (Entry entry : tags) {
            if (entry.getValue() instanceof EOFException) { // the parser stores this for a value past the end
                throw ImageFormat.TIFF.damaged("its end is missing");
            }
        }
        boolean isPreview = tagValue(TIFF.TAG_SUBFILE_TYPE, 0) == 1 && tags.getEntryById(TIFF.TAG_SUB_IFD) != null;
        if (isPreview || tags.getEntryById(TAG_DNG_VERSION) != null) {
            throw ImageFormat.error("it is a camera's raw file; develop it, and export it as JPEG or PNG");
        }
        checkBlocks(TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_STRIP_BYTE_COUNTS, file.length);
        checkBlocks(TIFF.TAG_TILE_OFFSETS, TIFF.TAG_TILE_BYTE_COUNTS, file.length);
        long tileWidth = tagValue(TIFF.TAG_TILE_WIDTH, 0);
        if (tileWidth > tagValue(TIFF.TAG_IMAGE_WIDTH, 0) + MAX_TILE_OVERHANG) {
            throw ImageFormat.TIFF.damaged("its tiles are " + tileWidth + " pixels wide, far wider than the picture");
        }
        String compression = UNSUPPORTED_COMPRESSIONS.get(tagValue(TIFF.TAG_COMPRESSION, 1));
        if (compression != null) {
            throw ImageFormat.TIFF.unsupported(compression + " compression", "save it with Deflate or LZW");
        }
        if (isMassRaster()) {
            checkMassRaster();
        }
    }

    private void checkBlocks(int offsetsTag, int sizesTag, int fileBytes) {
        long[] offsets = tagValues(offsetsTag);
        long[] sizes = tagValues(sizesTag);
        for (int i = 0; i < Math.min(offsets.length, sizes.length); i++) {
            if (offsets[i] + sizes[i] > fileBytes) {
                throw ImageFormat.TIFF.damaged("its end is missing");
            }
            if (offsets[i] == 0 && sizes[i] == 0) {
                throw ImageFormat.TIFF.unsupported("sparse blocks", "copy it with gdal_translate, which fills them in");
            }
        }
    }

    private void checkMassRaster() {
        long bands = tagValue(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        if (bands != 1) {
            throw ImageFormat.error(
                    "the TIFF has " + bands + " bands of signed or floating-point values, and mass is one; keep one"
                            + " (gdal_translate -b 1), or save a picture with 8 or 16 unsigned bits");
        }
        long format = tagValue(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
        if (format > UNDEFINED || (format != FLOAT && bitsPerSample() > Integer.SIZE)) {
            throw ImageFormat.TIFF.unsupported("complex or 64-bit whole numbers", "save it with 32-bit floats");
        }
    }

    /** Signed and float samples are measurements, and so is a single unsigned band with 32 bits or more, or nodata. */
    private boolean isMassRaster() {
        long format = tagValue(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
        boolean isOneBand = tagValue(TIFF.TAG_SAMPLES_PER_PIXEL, 1) == 1
                && tagValue(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) != PALETTE;
        return (format != UNSIGNED && format != UNDEFINED)
                || (isOneBand && (bitsPerSample() >= Integer.SIZE || tags.getEntryById(TAG_GDAL_NODATA) != null));
    }

    ImageOrientation orientation() {
        return ExifOrientation.fromTag(tagValue(TIFF.TAG_ORIENTATION, 1));
    }

    /** Decodes the upright picture. {@code reader} must be set to the same file. */
    Picture read(ImageReader reader) throws IOException {
        if (!isMassRaster()) {
            return PictureFactory.of(readImage(reader), orientation());
        }
        Entry nodata = tags.getEntryById(TAG_GDAL_NODATA);
        Raster raster = reader.readRaster(0, null); // as an image, floats would be clamped to [0, 1]
        boolean isSigned = tagValue(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED) == SIGNED;
        return MassRasterReader.read(
                raster, isSigned, nodata == null ? "nan" : nodata.getValueAsString(), orientation());
    }

    private BufferedImage readImage(ImageReader reader) throws IOException {
        ImageReadParam asStored = reader.getDefaultReadParam();
        // The decoder's default type would treat any fourth band as straight alpha.
        asStored.setDestinationType(reader.getRawImageType(0));
        BufferedImage image = reader.read(0, asStored);
        if (tagValue(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) == WHITE_IS_ZERO
                && image.getColorModel().hasAlpha()) {
            invertAlpha(image);
        }
        Entry profile = tags.getEntryById(TIFF.TAG_ICC_PROFILE);
        boolean hasPalette = image.getColorModel() instanceof IndexColorModel;
        return hasPalette && profile != null && profile.getValue() instanceof byte[] data
                ? SrgbConverter.toSrgb(image, SrgbConverter.parseProfile(data))
                : SrgbConverter.toSrgb(image);
    }

    /** In a white-is-zero image, the decoder wrongly inverts alpha along with the grey. */
    private static void invertAlpha(BufferedImage image) {
        int opaque = (1 << image.getColorModel().getComponentSize(1)) - 1;
        WritableRaster raster = image.getRaster();
        for (int row = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < image.getWidth(); column++) {
                raster.setSample(column, row, 1, opaque - raster.getSample(column, row, 1));
            }
        }
    }

    private long bitsPerSample() {
        return tagValue(TIFF.TAG_BITS_PER_SAMPLE, 1);
    }

    private long tagValue(int tag, long otherwise) {
        long[] values = tagValues(tag);
        return values.length == 0 ? otherwise : values[0];
    }

    private long[] tagValues(int tag) {
        Entry entry = tags.getEntryById(tag);
        Object value = entry == null ? null : entry.getValue();
        if (value == null || !value.getClass().isArray()) {
            return value instanceof Number number ? new long[] {number.longValue()} : new long[0];
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToLong(i -> Array.getLong(value, i))
                .toArray();
    }
}

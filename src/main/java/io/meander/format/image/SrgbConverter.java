package io.meander.format.image;

import java.awt.Transparency;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts a decoded image to sRGB according to its ICC profile. Without a profile, grey and RGB keep their stored
 * values, and CMYK is converted naively: red is (1 − cyan)(1 − black). A profile that is damaged, or is for another
 * number of channels, is ignored.
 */
final class SrgbConverter {
    /** The levels of each channel at which a profile is compared with sRGB: 0, 51, ... 255. */
    private static final int PROBE_LEVELS = 6;

    private SrgbConverter() {}

    /** Returns null if {@code data} is not a valid profile. */
    static @Nullable ICC_Profile parseProfile(byte[] data) {
        try {
            return ICC_Profile.getInstance(data);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** Converts by the profile in the image's colour space, which is where most decoders put the file's. */
    static BufferedImage toSrgb(BufferedImage image) {
        ColorSpace space = image.getColorModel().getColorSpace();
        if (space.isCS_sRGB() || space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY))) {
            return image;
        }
        return toSrgb(image, space instanceof ICC_ColorSpace icc ? icc.getProfile() : null);
    }

    /** Converts by the given profile. May modify {@code image}. */
    static BufferedImage toSrgb(BufferedImage image, @Nullable ICC_Profile profile) {
        ColorModel model = image.getColorModel();
        int channels = model.getNumColorComponents();
        if (profile != null && model instanceof IndexColorModel palette) {
            return new BufferedImage(convert(palette, profile), image.getRaster(), false, null);
        }
        int type = model.getComponentSize(0) > 8 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
        if (profile != null && profile.getNumComponents() == channels && changesColors(profile)) {
            return convert(image, type, rowConverter(profile, type, image.getWidth()));
        }
        if (channels == 4) {
            return convert(image, type, cmyk -> cmykToRgb(cmyk, maxSample(type)));
        }
        return channels == 1 || model.getColorSpace().isCS_sRGB() ? image : convert(image, type, stored -> stored);
    }

    /** False for the many profiles that are sRGB under another name, which would only add rounding noise. */
    private static boolean changesColors(ICC_Profile profile) {
        int channels = profile.getNumComponents();
        int count = (int) Math.pow(PROBE_LEVELS, channels);
        int[] probe = new int[count * channels];
        for (int i = 0; i < probe.length; i++) {
            probe[i] =
                    i / channels / (int) Math.pow(PROBE_LEVELS, i % channels) % PROBE_LEVELS * 255 / (PROBE_LEVELS - 1);
        }
        try {
            int[] rgb = rowConverter(profile, DataBuffer.TYPE_BYTE, count).apply(probe);
            return channels > 3
                    || IntStream.range(0, rgb.length).anyMatch(i -> Math.abs(rgb[i] - probe[i * channels / 3]) > 1);
        } catch (CMMException | IllegalArgumentException e) {
            return false;
        }
    }

    /** Returns a function from the samples of {@code width} pixels to their red, green and blue in sRGB. */
    private static UnaryOperator<int[]> rowConverter(ICC_Profile profile, int type, int width) {
        var op = new ColorConvertOp(new ICC_Profile[] {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null);
        WritableRaster from = Raster.createInterleavedRaster(type, width, 1, profile.getNumComponents(), null);
        WritableRaster to = Raster.createInterleavedRaster(type, width, 1, 3, null);
        int[] rgb = new int[3 * width];
        return samples -> {
            from.setPixels(0, 0, width, 1, samples);
            return op.filter(from, to).getPixels(0, 0, width, 1, rgb);
        };
    }

    private static int[] cmykToRgb(int[] cmyk, long max) {
        int[] rgb = new int[cmyk.length / 4 * 3];
        Arrays.setAll(rgb, i ->
                (int) (((max - cmyk[i / 3 * 4 + i % 3]) * (max - cmyk[i / 3 * 4 + 3]) + max / 2) / max));
        return rgb;
    }

    /** Converts a palette. A grey PNG of fewer than 8 bits is decoded with one too, and its profile has one channel. */
    private static IndexColorModel convert(IndexColorModel palette, ICC_Profile profile) {
        int channels = profile.getNumComponents();
        int[] argb = new int[palette.getMapSize()];
        palette.getRGBs(argb);
        boolean isGrey = Arrays.stream(argb).allMatch(color -> (color & 0xFFFFFF) == 0x010101 * (color & 255));
        if (!(channels == 3 || (channels == 1 && isGrey)) || !changesColors(profile)) {
            return palette;
        }
        int[] samples = new int[channels * argb.length];
        Arrays.setAll(samples, i -> argb[i / channels] >> (16 - 8 * (i % channels)) & 255);
        int[] rgb = rowConverter(profile, DataBuffer.TYPE_BYTE, argb.length).apply(samples);
        Arrays.setAll(argb, i -> (argb[i] & 0xFF000000) | rgb[3 * i] << 16 | rgb[3 * i + 1] << 8 | rgb[3 * i + 2]);
        return new IndexColorModel(
                palette.getPixelSize(), argb.length, argb, 0, palette.hasAlpha(), -1, palette.getTransferType());
    }

    /** Converts row by row, into samples of the given {@link DataBuffer} type. Grey and alpha are preserved. */
    private static BufferedImage convert(BufferedImage image, int type, UnaryOperator<int[]> toRgb) {
        if (image.isAlphaPremultiplied()) {
            image.coerceData(false);
        }
        ColorModel model = image.getColorModel();
        int width = image.getWidth();
        int channels = model.getNumColorComponents();
        int bands = image.getRaster().getNumBands();
        ColorSpace space = ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
        int transparency = model.hasAlpha() ? Transparency.TRANSLUCENT : Transparency.OPAQUE;
        ColorModel target = new ComponentColorModel(space, model.hasAlpha(), false, transparency, type);
        WritableRaster raster = target.createCompatibleWritableRaster(width, image.getHeight());
        int targetChannels = target.getNumColorComponents();
        int targetBands = raster.getNumBands();
        double scale = maxSample(type) / (Math.pow(2, model.getComponentSize(0)) - 1);
        int[] stored = new int[width * bands];
        int[] colors = new int[width * channels];
        int[] converted = new int[width * targetBands];
        for (int row = 0; row < image.getHeight(); row++) {
            image.getRaster().getPixels(0, row, width, 1, stored);
            if (scale != 1) {
                Arrays.setAll(stored, i -> (int) Math.round(scale * Integer.toUnsignedLong(stored[i])));
            }
            copyBands(stored, 0, bands, colors, 0, channels, channels);
            copyBands(toRgb.apply(colors), 0, 3, converted, 0, targetBands, targetChannels);
            copyBands(stored, channels, bands, converted, targetChannels, targetBands, targetBands - targetChannels);
            raster.setPixels(0, row, width, 1, converted);
        }
        return new BufferedImage(target, raster, false, null);
    }

    /** Copies {@code count} bands between two rows whose pixels have different numbers of them. */
    private static void copyBands(
            int[] from, int fromBand, int fromBands, int[] to, int toBand, int toBands, int count) {
        for (int band = 0; band < count; band++) {
            for (int i = fromBand + band, k = toBand + band; i < from.length; i += fromBands, k += toBands) {
                to[k] = from[i];
            }
        }
    }

    private static int maxSample(int type) {
        return (1 << DataBuffer.getDataTypeSize(type)) - 1;
    }
}

package io.meander.format.image;

import io.meander.density.ImageOrientation;
import io.meander.density.Picture;
import io.meander.density.PictureFactory;
import io.meander.text.Wording;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Locale;

/** Reads a single-band raster of measurements, such as a GeoTIFF, as mass. NaN and nodata have no mass. */
final class MassRasterReader {
    /**
     * Programs use the largest float as nodata, but print it in the tag with too few digits. So if nodata is beyond
     * this, every value beyond it with the same sign counts as nodata.
     */
    private static final double NEAR_FLOAT_MAX = 3.4028e38;

    private MassRasterReader() {}

    /**
     * Throws an input error if any value is negative or infinite. {@code isSigned} says whether integer samples are
     * signed, which a {@link Raster} of 8 or 32 bits does not record.
     */
    static Picture read(Raster raster, boolean isSigned, String nodataText, ImageOrientation orientation) {
        int width = raster.getWidth();
        int type = raster.getTransferType();
        double stated = parseNodata(nodataText);
        double nodata = type == DataBuffer.TYPE_FLOAT ? (double) (float) stated : stated;
        float[] mass = new float[width * raster.getHeight()];
        double[] values = new double[width];
        int invalid = 0;
        String first = "";
        for (int row = 0; row < raster.getHeight(); row++) {
            raster.getSamples(0, row, width, 1, 0, values);
            for (int column = 0; column < width; column++) {
                double value = withSign(values[column], type, isSigned);
                if (isMissing(value, nodata)) {
                    continue;
                }
                if ((value < 0 || value > Float.MAX_VALUE) && invalid++ == 0) {
                    first = formatValue(value, type) + " at column " + column + ", row " + row;
                }
                mass[row * width + column] = Math.abs((float) value);
            }
        }
        if (invalid > 0) {
            throw ImageFormat.error("the raster has " + invalid + " negative or infinite "
                    + (invalid == 1 ? "value, " : "values, the first ") + first
                    + ", and mass cannot be that; shift or clip the values, or mark them as nodata");
        }
        return PictureFactory.ofMass(width, raster.getHeight(), mass, orientation);
    }

    private static boolean isMissing(double value, double nodata) {
        return Double.isNaN(value)
                || value == nodata
                || (Math.abs(nodata) > NEAR_FLOAT_MAX && Math.abs(value) > NEAR_FLOAT_MAX && value * nodata > 0);
    }

    private static double withSign(double sample, int type, boolean isSigned) {
        if (type == DataBuffer.TYPE_BYTE && isSigned) {
            return (byte) sample;
        }
        return type == DataBuffer.TYPE_INT && !isSigned && sample < 0 ? sample + 0x1p32 : sample;
    }

    private static String formatValue(double value, int type) {
        return switch (type) {
            case DataBuffer.TYPE_FLOAT -> Float.toString((float) value);
            case DataBuffer.TYPE_DOUBLE -> Double.toString(value);
            default -> Long.toString((long) value);
        };
    }

    /** Parses a number as C's printf writes it in any locale, including nan, inf and 1.#INF. */
    private static double parseNodata(String text) {
        String number = text.trim().toLowerCase(Locale.ROOT).replace(',', '.');
        if (number.isEmpty() || number.contains("nan")) {
            return Double.NaN;
        }
        try {
            return Double.parseDouble(number.replaceFirst("(1\\.#)?inf.*", "Infinity"));
        } catch (NumberFormatException e) {
            throw ImageFormat.TIFF.damaged("its nodata value is " + Wording.quote(text));
        }
    }
}

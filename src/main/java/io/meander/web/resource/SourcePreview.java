package io.meander.web.resource;

import io.meander.density.Density;
import io.meander.density.Picture;
import io.meander.format.image.ImageEncoder;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import io.meander.patrol.PatrolChart;
import jakarta.ws.rs.core.Response;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.function.IntBinaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Renders a stream's frame or density as a PNG or JPEG, scaled down to a given width but never enlarged. */
final class SourcePreview {
    /** Larger frames are sent as JPEG, because PNG takes too long. In smaller ones JPEG's blocks would show. */
    private static final int MAX_PNG_FRAME_PIXELS = 256 * 256;

    /** The longest side that JPEG's encoder takes. */
    private static final int MAX_JPEG_SIDE = 65_500;

    /** The steps along each side at which a map's box in degrees is sampled, as the sides are slightly curved. */
    private static final int EXTENT_SAMPLES = 8;

    private SourcePreview() {}

    static Response.ResponseBuilder of(Picture picture, boolean isFrame, int maxWidth) {
        BufferedImage image = shrink(picture.width(), picture.height(), picture::rgb, maxWidth);
        boolean isLossy = isFrame
                && (long) image.getWidth() * image.getHeight() > MAX_PNG_FRAME_PIXELS
                && Math.max(image.getWidth(), image.getHeight()) <= MAX_JPEG_SIDE;
        return encode(image, isLossy ? "jpeg" : "png");
    }

    /**
     * A patrol's density, linear in longitude and latitude. Across the 180° meridian the box's longitudes go on past
     * ±180. Only a place with no mass at all is white, so the picture also shows which incidents the route leaves out.
     */
    static Response.ResponseBuilder of(PatrolChart chart, int maxWidth) {
        Density density = chart.density();
        Envelope box = extentInDegrees(chart);
        double peak = Double.MIN_VALUE;
        double[][] mass = new double[density.height()][density.width()];
        for (int row = 0; row < density.height(); row++) {
            for (int column = 0; column < density.width(); column++) {
                double lon = box.getMinX() + box.getWidth() * (column + 0.5) / density.width();
                double lat = box.getMaxY() - box.getHeight() * (row + 0.5) / density.height();
                mass[row][column] = massAt(chart, new LonLat(LocalProjection.wrapLongitude(lon), lat));
                peak = Math.max(peak, mass[row][column]);
            }
        }
        double black = peak;
        IntBinaryOperator grey = (column, row) -> {
            double share = mass[row][column] / black;
            return 0x010101 * (int) Math.min(share > 0 ? 254 : 255, Math.round(255 * (1 - share)));
        };
        String extent = String.format(
                Locale.ROOT, "%.7f,%.7f,%.7f,%.7f", box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
        return encode(shrink(density.width(), density.height(), grey, maxWidth), "png")
                .header("Meander-Extent", extent);
    }

    private static Envelope extentInDegrees(PatrolChart chart) {
        Envelope metres = chart.extent();
        double centre = chart.projection().toDegrees(0, 0).lon();
        Envelope box = new Envelope();
        for (int i = 0; i <= EXTENT_SAMPLES; i++) {
            for (int j = 0; j <= EXTENT_SAMPLES; j++) {
                double x = metres.getMinX() + metres.getWidth() * i / EXTENT_SAMPLES;
                double y = metres.getMinY() + metres.getHeight() * j / EXTENT_SAMPLES;
                LonLat place = chart.projection().toDegrees(x, y);
                box.expandToInclude(centre + LocalProjection.wrapLongitude(place.lon() - centre), place.lat());
            }
        }
        return box;
    }

    private static double massAt(PatrolChart chart, LonLat place) {
        Coordinate at = chart.projection().toMetres(place);
        Density density = chart.density();
        double x = (at.x - chart.extent().getMinX()) / chart.extent().getWidth() * density.width();
        double y = (chart.extent().getMaxY() - at.y) / chart.extent().getHeight() * density.height();
        return x >= 0 && x < density.width() && y >= 0 && y < density.height() ? density.at((int) x, (int) y) : 0;
    }

    private static BufferedImage shrink(int width, int height, IntBinaryOperator rgb, int maxWidth) {
        int columns = Math.min(width, maxWidth);
        int rows = (int) Math.max(1, Math.round((double) height * columns / width));
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        int[] line = new int[columns];
        for (long row = 0; row < rows; row++) {
            for (long column = 0; column < columns; column++) {
                int left = (int) (column * width / columns);
                int right = (int) ((column + 1) * width / columns);
                line[(int) column] =
                        meanColor(rgb, left, right, (int) (row * height / rows), (int) ((row + 1) * height / rows));
            }
            image.getRaster().setDataElements(0, (int) row, columns, 1, line);
        }
        return image;
    }

    private static int meanColor(IntBinaryOperator rgb, int left, int right, int top, int bottom) {
        long red = 0;
        long green = 0;
        long blue = 0;
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                int pixel = rgb.applyAsInt(column, row);
                red += pixel >> 16;
                green += pixel >> 8 & 255;
                blue += pixel & 255;
            }
        }
        long count = (long) (right - left) * (bottom - top);
        return (int) ((red / count) << 16 | (green / count) << 8 | (blue / count));
    }

    private static Response.ResponseBuilder encode(BufferedImage image, String format) {
        return Response.ok(ImageEncoder.encode(image, format), "image/" + format);
    }
}

package io.meander.fit.sampling;

import io.meander.density.Picture;
import io.meander.transport.Sites;

/**
 * Samples a colour for each point (section 7.1.2 of the paper). The spacing of the points already shows the picture's
 * grey, so a colour is the pixel's, scaled until its largest channel is full. On white paper the same is done to what
 * the pixel absorbs: grey then gives black, and pink gives red.
 */
public final class PointColors {
    private static final int WHITE = 0xFFFFFF;

    private PointColors() {}

    /**
     * The colours as 0xRRGGBB. A point on a pixel of the paper's colour searches as far as {@code reach} for another,
     * and failing that takes the previous point's colour.
     */
    public static int[] sample(Sites points, Picture picture, boolean isOnBlack, double reach) {
        int paper = isOnBlack ? 0 : WHITE;
        int[] colors = new int[points.count()];
        int ink = WHITE;
        for (int i = 0; i < colors.length; i++) {
            int found = pixel(picture, points.x[i], points.y[i]) ^ paper;
            for (int away = 1; found == 0 && away <= Math.max(1, reach); away *= 2) {
                for (int k = 0; found == 0 && k < 9; k++) {
                    int down = k / 3 - 1;
                    found = pixel(picture, points.x[i] + away * (k % 3 - 1), points.y[i] + away * down) ^ paper;
                }
            }
            ink = found == 0 ? ink : saturate(found);
            colors[i] = ink ^ paper;
        }
        return colors;
    }

    private static int pixel(Picture picture, double x, double y) {
        int column = (int) Math.max(0, Math.min(picture.width() - 1, x));
        return picture.rgb(column, (int) Math.max(0, Math.min(picture.height() - 1, y)));
    }

    private static int saturate(int rgb) {
        int red = rgb >> 16;
        int green = rgb >> 8 & 255;
        int blue = rgb & 255;
        float gain = 255f / Math.max(red, Math.max(green, blue));
        return Math.round(gain * red) << 16 | Math.round(gain * green) << 8 | Math.round(gain * blue);
    }
}

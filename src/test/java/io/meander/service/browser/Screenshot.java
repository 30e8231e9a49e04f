package io.meander.service.browser;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A screenshot, and what can be measured on it. Places are shares of its width and its height. */
public final class Screenshot {
    /** Pixels at each border that are cut off, since an element's box need not lie on whole ones. */
    private static final int TRIM = 2;

    private final int width;
    private final int height;
    private final int[] pixels;

    Screenshot(byte[] png) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        width = image.getWidth() - 2 * TRIM;
        height = image.getHeight() - 2 * TRIM;
        pixels = image.getRGB(TRIM, TRIM, width, height, null, 0, width);
    }

    public double ratio() {
        return (double) width / height;
    }

    /** The mean darkness within a tenth of the width from a place, from 0 to 1. */
    public double ink(double x, double y) {
        return near(x, y, 0.1).mapToDouble(this::darkness).average().orElseThrow();
    }

    /** The share of the pixels within {@code reach} of a place that have about this colour. */
    public double share(int rgb, double x, double y, double reach) {
        Color wanted = new Color(rgb);
        return near(x, y, reach)
                .mapToObj(at -> new Color(pixels[at]))
                .mapToInt(color -> Math.abs(color.getRed() - wanted.getRed())
                        + Math.abs(color.getGreen() - wanted.getGreen())
                        + Math.abs(color.getBlue() - wanted.getBlue()))
                .map(difference -> difference < 30 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    public double share(int rgb) {
        return share(rgb, 0.5, 0.5, Double.POSITIVE_INFINITY);
    }

    /** The mean difference in darkness from a screenshot of the same size. */
    public double distance(Screenshot other) {
        return IntStream.range(0, pixels.length)
                .mapToDouble(at -> Math.abs(darkness(at) - other.darkness(at)))
                .average()
                .orElseThrow();
    }

    /** How many separate patches of ink there are. */
    public int patches() {
        BitSet left = new BitSet();
        IntStream.range(0, pixels.length).filter(at -> darkness(at) > 0.3).forEach(left::set);
        int patches = 0;
        for (; !left.isEmpty(); patches++) {
            Deque<Integer> front = new ArrayDeque<>();
            front.add(left.nextSetBit(0));
            while (!front.isEmpty()) {
                int at = front.pop();
                if (at >= 0 && left.get(at)) {
                    left.clear(at);
                    IntStream.range(0, 9).forEach(k -> front.push(at + (k / 3 - 1) * width + k % 3 - 1));
                }
            }
        }
        return patches;
    }

    private IntStream near(double x, double y, double reach) {
        return IntStream.range(0, pixels.length).filter(at -> {
            int row = at / width;
            return Math.hypot(at % width - x * width, row - y * height) < reach * width;
        });
    }

    private double darkness(int at) {
        int rgb = pixels[at];
        return 1 - ((rgb >> 16 & 255) + (rgb >> 8 & 255) + (rgb & 255)) / 765.0;
    }
}

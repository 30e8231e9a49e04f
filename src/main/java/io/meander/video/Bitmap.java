package io.meander.video;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** A painted frame in RGB: three bytes for each pixel, row by row from the top. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record Bitmap(int width, int height, byte[] rgb) {
    private Bitmap(int width, int height) {
        this(width, height, new byte[Math.multiplyExact(3 * width, height)]);
    }

    /** Copies the raw samples of an image with one band or three, without colour conversion. */
    public static Bitmap of(BufferedImage image) {
        Bitmap bitmap = new Bitmap(image.getWidth(), image.getHeight());
        int bands = image.getRaster().getNumBands();
        int[] samples = new int[bands * bitmap.width];
        for (int row = 0, at = 0; row < bitmap.height; row++) {
            image.getRaster().getPixels(0, row, bitmap.width, 1, samples);
            for (int k = 0; k < 3 * bitmap.width; k++) {
                bitmap.rgb[at++] = (byte) samples[bands == 1 ? k / 3 : k];
            }
        }
        return bitmap;
    }

    /** Scales it to fit the given size, centred on {@code background}, which is 0xRRGGBB. */
    public Bitmap letterboxed(int columns, int rows, int background) {
        if (columns == width && rows == height) {
            return this;
        }
        BufferedImage source = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
        source.getRaster().setDataElements(0, 0, width, height, rgb);
        BufferedImage target = new BufferedImage(columns, rows, BufferedImage.TYPE_3BYTE_BGR);
        double scale = Math.min((double) columns / width, (double) rows / height);
        int fitWidth = (int) Math.round(scale * width);
        int fitHeight = (int) Math.round(scale * height);
        Graphics2D canvas = target.createGraphics();
        canvas.setColor(new Color(background));
        canvas.fillRect(0, 0, columns, rows);
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        canvas.drawImage(source, (columns - fitWidth) / 2, (rows - fitHeight) / 2, fitWidth, fitHeight, null);
        canvas.dispose();
        return of(target);
    }

    /** Repeats the last column or row where their number is odd. Scaling instead would blur every line. */
    public Bitmap withEvenSides() {
        if (width % 2 == 0 && height % 2 == 0) {
            return this;
        }
        Bitmap even = new Bitmap(width + width % 2, height + height % 2);
        for (int row = 0; row < even.height; row++) {
            int from = 3 * width * Math.min(row, height - 1);
            int to = 3 * even.width * row;
            System.arraycopy(rgb, from, even.rgb, to, 3 * width);
            System.arraycopy(rgb, from + 3 * (width - 1), even.rgb, to + 3 * (even.width - 1), 3);
        }
        return even;
    }

    public byte[] ppm() {
        byte[] file = pnm("P6", rgb.length);
        System.arraycopy(rgb, 0, file, file.length - rgb.length, rgb.length);
        return file;
    }

    /** Grey is (R + G + B) / 3. */
    public byte[] pgm() {
        byte[] file = pnm("P5", width * height);
        for (int k = 0, at = file.length - width * height; k < rgb.length; k += 3) {
            file[at++] = (byte) (((rgb[k] & 255) + (rgb[k + 1] & 255) + (rgb[k + 2] & 255) + 1) / 3);
        }
        return file;
    }

    private byte[] pnm(String type, int samples) {
        byte[] header = (type + "\n" + width + " " + height + "\n255\n").getBytes(US_ASCII);
        return Arrays.copyOf(header, header.length + samples);
    }
}

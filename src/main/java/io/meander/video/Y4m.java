package io.meander.video;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/**
 * Writes YUV4MPEG2, the raw video that encoders and players read from a pipe, in the form that they assume: 4:2:0,
 * limited range, BT.601, and with even sides.
 */
public final class Y4m {
    private static final byte[] FRAME_HEADER = "FRAME\n".getBytes(US_ASCII);
    private static final double LUMA_RED = 0.299;
    private static final double LUMA_BLUE = 0.114;

    private Y4m() {}

    /** The stream's header, for frames of the size of {@code first}. */
    public static byte[] header(Bitmap first, FrameRate rate) {
        Bitmap even = first.withEvenSides();
        String sizeAndRate = "W" + even.width() + " H" + even.height() + " F" + rate.frames() + ":" + rate.seconds();
        return ("YUV4MPEG2 " + sizeAndRate + " Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n").getBytes(US_ASCII);
    }

    public static byte[] frame(Bitmap bitmap) {
        Bitmap even = bitmap.withEvenSides();
        byte[] rgb = even.rgb();
        int width = even.width();
        int pixels = width * even.height();
        byte[] frame = Arrays.copyOf(FRAME_HEADER, FRAME_HEADER.length + pixels + pixels / 2);
        for (int block = 0; block < pixels / 4; block++) {
            int corner = block / (width / 2) * 2 * width + block % (width / 2) * 2;
            double cb = 0;
            double cr = 0;
            for (int k = 0; k < 4; k++) {
                int pixel = corner + k / 2 * width + k % 2;
                int red = rgb[3 * pixel] & 255;
                int blue = rgb[3 * pixel + 2] & 255;
                double luma =
                        LUMA_RED * red + (1 - LUMA_RED - LUMA_BLUE) * (rgb[3 * pixel + 1] & 255) + LUMA_BLUE * blue;
                frame[FRAME_HEADER.length + pixel] = (byte) Math.round(16 + 219 * luma / 255);
                cb += (blue - luma) / (1 - LUMA_BLUE) / 4;
                cr += (red - luma) / (1 - LUMA_RED) / 4;
            }
            frame[FRAME_HEADER.length + pixels + block] = (byte) Math.round(128 + 112 * cb / 255);
            frame[FRAME_HEADER.length + pixels + pixels / 4 + block] = (byte) Math.round(128 + 112 * cr / 255);
        }
        return frame;
    }
}

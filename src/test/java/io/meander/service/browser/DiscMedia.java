package io.meander.service.browser;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.testing.ImageBytes;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Test images and videos for the page, each with a disc at a known place. */
public final class DiscMedia {
    /** The darkness of {@link #GREY}. */
    public static final double TONE = 0.4;

    public static final Color GREY = new Color(153, 153, 153);

    private static final int VIDEO_WIDTH = 160;
    private static final int VIDEO_HEIGHT = 120;

    private DiscMedia() {}

    /** A 4:3 image with a disc centred at 0.3 of its width and 0.4 of its height. A null background is transparent. */
    public static BufferedImage disc(int width, Color ink, Color background) {
        BufferedImage image = new BufferedImage(
                width, width * 3 / 4, background == null ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        if (background != null) {
            canvas.setColor(background);
            canvas.fillRect(0, 0, width, width);
        }
        canvas.setColor(ink);
        canvas.fillOval(width / 20, width / 20, width / 2, width / 2);
        return image;
    }

    public static byte[] png(Color ink, Color background) throws IOException {
        return ImageBytes.encode(disc(240, ink, background), "png");
    }

    /** Four seconds in the raw format of Chromium's fake camera. A dark disc is at the top left, then at the bottom left. */
    public static Path video(Path folder) throws IOException {
        Path file = folder.resolve("film.y4m");
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write("YUV4MPEG2 W%s H%s F10:1 Ip A1:1 C420jpeg\n"
                    .formatted(VIDEO_WIDTH, VIDEO_HEIGHT)
                    .getBytes(US_ASCII));
            for (int frame = 0; frame < 40; frame++) {
                out.write(ImageBytes.join("FRAME\n", videoFrame(frame < 20 ? 0.25 : 0.75)));
            }
        }
        return file;
    }

    private static byte[] videoFrame(double down) {
        byte[] planes = new byte[VIDEO_WIDTH * VIDEO_HEIGHT * 3 / 2];
        Arrays.fill(planes, (byte) 128);
        for (int row = 0; row < VIDEO_HEIGHT; row++) {
            for (int column = 0; column < VIDEO_WIDTH; column++) {
                boolean isInside = Math.hypot(column - 0.25 * VIDEO_WIDTH, row - down * VIDEO_HEIGHT) < 25;
                planes[row * VIDEO_WIDTH + column] = (byte) (isInside ? 60 : 215);
            }
        }
        return planes;
    }
}

package io.meander.format.mri;

import io.meander.format.image.ImageEncoder;
import io.meander.mri.KSpaceTrajectory;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/** Draws k-space with a dot for each sample and a red line along the first shot. As in the image, x points down. */
final class ShotsPng {
    /** Applies within the limits on the image's side. Fewer pixels blur the dots into grey. */
    private static final int PIXELS_PER_CELL = 4;

    private static final int MIN_SIDE = 512;
    private static final int MAX_SIDE = 2048;

    /** In cells of k-space, as is {@link #LINE_WIDTH}. */
    private static final double DOT_WIDTH = 0.6;

    private static final double LINE_WIDTH = 0.4;

    private static final Color FIRST_SHOT = new Color(0xD62F1E);

    private ShotsPng() {}

    static byte[] write(KSpaceTrajectory shots, int matrix) {
        int side = Math.max(MIN_SIDE, Math.min(MAX_SIDE, PIXELS_PER_CELL * matrix));
        BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, side, side);
        canvas.scale(side, side);
        canvas.translate(KSpaceTrajectory.EDGE, KSpaceTrajectory.EDGE);

        Path2D line = new Path2D.Double();
        line.moveTo(shots.y(0), shots.x(0));
        for (int i = 1; i < shots.samplesPerShot(); i++) {
            line.lineTo(shots.y(i), shots.x(i));
        }
        canvas.setColor(FIRST_SHOT);
        canvas.setStroke(new BasicStroke((float) (LINE_WIDTH / matrix), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        canvas.draw(line);
        canvas.setColor(Color.BLACK);
        double dot = DOT_WIDTH / matrix;
        for (int k = 0; k < shots.size(); k++) {
            canvas.fill(new Ellipse2D.Double(shots.y(k) - dot / 2, shots.x(k) - dot / 2, dot, dot));
        }
        canvas.dispose();
        return ImageEncoder.toPng(image);
    }
}

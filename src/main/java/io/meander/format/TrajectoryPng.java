package io.meander.format;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A trajectory as an anti-aliased grey PNG of the input's size. */
final class TrajectoryPng {
    private TrajectoryPng() {}

    static byte[] write(Trajectory trajectory) {
        BufferedImage image = new BufferedImage(trajectory.width(), trajectory.height(), BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D canvas = image.createGraphics();
        draw(trajectory, canvas);
        canvas.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void draw(Trajectory trajectory, Graphics2D canvas) {
        Pen pen = Pen.of(trajectory);
        canvas.setColor(pen.isLight() ? Color.BLACK : Color.WHITE);
        canvas.fillRect(0, 0, trajectory.width(), trajectory.height());
        canvas.setColor(pen.isLight() ? Color.WHITE : Color.BLACK);
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        double width = pen.width();
        if (trajectory.spec().shape() == Spec.Shape.CURVE) {
            Path2D path = new Path2D.Double();
            path.moveTo(trajectory.x(0), trajectory.y(0));
            for (int i = 1; i < trajectory.size(); i++) {
                path.lineTo(trajectory.x(i), trajectory.y(i));
            }
            canvas.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            canvas.draw(path);
        } else {
            for (int i = 0; i < trajectory.size(); i++) {
                canvas.fill(
                        new Ellipse2D.Double(trajectory.x(i) - width / 2, trajectory.y(i) - width / 2, width, width));
            }
        }
    }
}

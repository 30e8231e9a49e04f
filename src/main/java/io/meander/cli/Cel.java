package io.meander.cli;

import io.meander.fit.Trajectory;
import io.meander.format.OutputFormat;
import io.meander.format.TrajectoryPng;
import io.meander.plot.Ink;
import io.meander.plot.Painting;
import io.meander.plot.Settings;
import io.meander.video.Bitmap;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One frame of a {@link Film}. It is painted at most once, however many outputs want it. */
final class Cel {
    private final Trajectory trajectory;
    private final Settings settings;
    private final double time;
    private final Supplier<byte[]> json;
    private @Nullable BufferedImage painting;
    private @Nullable Bitmap bitmap;

    Cel(Trajectory trajectory, Settings settings, double time, Supplier<byte[]> json) {
        this.trajectory = trajectory;
        this.settings = settings;
        this.time = time;
        this.json = json;
    }

    /** In seconds since the first frame. */
    double time() {
        return time;
    }

    byte[] in(OutputFormat format) {
        return switch (format) {
            case JSON -> json.get();
            case PNG -> TrajectoryPng.encode(painting());
            default -> format.write(trajectory, settings);
        };
    }

    Bitmap bitmap() {
        if (bitmap == null) {
            bitmap = Bitmap.of(painting());
        }
        return bitmap;
    }

    /** For a video, which cannot change its size. */
    Bitmap bitmapLike(Cel first) {
        return bitmap().fittedInto(
                        first.bitmap().width(),
                        first.bitmap().height(),
                        Ink.of(trajectory).ground());
    }

    /** A painting shows the shape that is held on a blank frame, which would flash up at the end of a fade. */
    private BufferedImage painting() {
        if (painting == null) {
            painting = Painting.of(trajectory, settings);
            if (trajectory.meanTone() == 0) {
                Graphics2D canvas = painting.createGraphics();
                canvas.setColor(new Color(Ink.of(trajectory).ground()));
                canvas.fillRect(0, 0, painting.getWidth(), painting.getHeight());
                canvas.dispose();
            }
        }
        return painting;
    }
}

package io.meander.cli.output;

import io.meander.fit.Trajectory;
import io.meander.format.image.PngEncoder;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.InkModel;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import io.meander.video.Bitmap;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One frame of a {@link FrameWriter}. It is painted at most once, however many outputs want it. */
public final class OutputFrame {
    private final Trajectory trajectory;
    private final PlotSettings settings;
    private final double time;
    private final Supplier<byte[]> json;
    private @Nullable BufferedImage painting;
    private @Nullable Bitmap bitmap;

    OutputFrame(Trajectory trajectory, PlotSettings settings, double time, Supplier<byte[]> json) {
        this.trajectory = trajectory;
        this.settings = settings;
        this.time = time;
        this.json = json;
    }

    /** In seconds since the first frame. */
    double time() {
        return time;
    }

    public byte[] encode(TrajectoryFormat format) {
        return switch (format) {
            case JSON -> json.get();
            case PNG -> PngEncoder.encode(painting());
            default -> format.write(trajectory, settings);
        };
    }

    public Bitmap bitmap() {
        if (bitmap == null) {
            bitmap = Bitmap.of(painting());
        }
        return bitmap;
    }

    /** For a video, which cannot change its size. */
    public Bitmap bitmapSizedLike(OutputFrame first) {
        return bitmap().letterboxed(
                        first.bitmap().width(),
                        first.bitmap().height(),
                        InkModel.of(trajectory).background());
    }

    /** A painting shows the shape that is held on a blank frame, which would flash up at the end of a fade. */
    private BufferedImage painting() {
        if (painting == null) {
            painting = RasterRenderer.render(trajectory, settings);
            if (trajectory.meanTone() == 0) {
                Graphics2D canvas = painting.createGraphics();
                canvas.setColor(new Color(InkModel.of(trajectory).background()));
                canvas.fillRect(0, 0, painting.getWidth(), painting.getHeight());
                canvas.dispose();
            }
        }
        return painting;
    }
}

package io.meander.cli.output;

import io.meander.fit.Trajectory;
import io.meander.format.image.ImageEncoder;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.InkModel;
import io.meander.plot.PlotSettings;
import io.meander.plot.RasterRenderer;
import io.meander.video.Bitmap;
import io.meander.video.FrameRate;
import io.meander.video.PipeFormat;
import io.meander.video.Y4m;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One frame for a {@link FrameWriter}. It is painted at most once, however many outputs need its pixels. */
final class OutputFrame {
    /** Counts from 1. */
    final long number;

    /** In seconds since the first frame. */
    final double time;

    private final Trajectory trajectory;
    private final PlotSettings plot;
    private final Supplier<byte[]> json;
    private final OutputFrame first;
    private @Nullable BufferedImage painting;
    private @Nullable Bitmap bitmap;

    /** {@code last} is the frame before, or null for the first. */
    OutputFrame(
            Trajectory trajectory, PlotSettings plot, double time, Supplier<byte[]> json, @Nullable OutputFrame last) {
        this.trajectory = trajectory;
        this.plot = plot;
        this.time = time;
        this.json = json;
        number = last == null ? 1 : last.number + 1;
        first = last == null ? this : last.first;
    }

    byte[] encode(TrajectoryFormat format) {
        return switch (format) {
            case JSON -> json.get();
            case PNG -> ImageEncoder.toPng(painting());
            default -> format.write(trajectory, plot);
        };
    }

    byte[] encode(PipeFormat format) {
        return switch (format) {
            case Y4M -> Y4m.frame(videoBitmap());
            case PNG -> encode(TrajectoryFormat.PNG);
            case PPM -> bitmap().ppm();
            case PGM -> bitmap().pgm();
            case SVG -> asLine(encode(TrajectoryFormat.SVG));
            case JSONL -> asLine(encode(TrajectoryFormat.JSON));
        };
    }

    /** Appends it to a stream of frames, after the stream's header if it is the first. */
    void appendTo(OutputStream out, PipeFormat format, FrameRate rate) throws IOException {
        if (number == 1 && format == PipeFormat.Y4M) {
            out.write(Y4m.header(bitmap(), rate));
        }
        out.write(encode(format));
    }

    /** Joins the lines of SVG or JSON, in both of which a line break is only white space. */
    private static byte[] asLine(byte[] text) {
        byte[] line = Arrays.copyOf(text, text.length + (text[text.length - 1] == '\n' ? 0 : 1));
        for (int k = 0; k < line.length; k++) {
            line[k] = line[k] == '\n' || line[k] == '\r' ? (byte) ' ' : line[k];
        }
        line[line.length - 1] = '\n';
        return line;
    }

    private Bitmap bitmap() {
        if (bitmap == null) {
            bitmap = Bitmap.of(painting());
        }
        return bitmap;
    }

    /** The bitmap, scaled and padded to the size of {@code first}, since a video cannot change its size. */
    Bitmap videoBitmap() {
        int background = InkModel.of(trajectory).background();
        Bitmap size = first.bitmap();
        return bitmap().letterboxed(size.width(), size.height(), background);
    }

    /** A frame without mass is left blank, or the held shape would flash up at the end of a fade. */
    private BufferedImage painting() {
        if (painting == null) {
            painting = RasterRenderer.render(trajectory, plot);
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

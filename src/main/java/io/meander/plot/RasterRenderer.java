package io.meander.plot;

import static io.meander.SpecChecks.require;

import io.meander.UserSetting;
import io.meander.fit.Trajectory;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Renders a trajectory as an anti-aliased image: with the picture's tones, or as a real pen would draw it. */
public record RasterRenderer(Trajectory trajectory, InkModel ink, int width, int height) {
    /** With more, an array could not hold three bytes for each pixel, or the samples of a one-column image. */
    private static final long MAX_PIXELS = 500_000_000;

    /** Samples across a real pen's line. With fewer, lines that overlap within one sample darken it twice. */
    private static final double SAMPLES_PER_PEN = 4;

    /** Caps the memory that those samples take at 128 MB. */
    private static final double MAX_SAMPLES = 32e6;

    /** Refuses a {@code scale} that would make the image of a picture larger than {@code maxPixels}. */
    public static void checkSize(int width, int height, double scale, long maxPixels) {
        double maxScale = Math.max(1, Math.sqrt((double) Math.min(maxPixels, MAX_PIXELS) / width / height));
        String problem = UserSetting.PNG_SCALE + " " + scale + " makes too many pixels of " + width + " x " + height;
        require(scale <= maxScale, problem + "; use at most " + Math.floor(10 * maxScale) / 10);
    }

    public static BufferedImage render(Trajectory trajectory, PlotSettings settings) {
        int width = (int) Math.max(1, Math.round(settings.pngScale() * trajectory.width()));
        int height = (int) Math.max(1, Math.round(settings.pngScale() * trajectory.height()));
        RasterRenderer renderer = new RasterRenderer(trajectory, InkModel.of(trajectory), width, height);
        return settings.showsPen() ? renderer.renderPen(settings) : renderer.renderTones();
    }

    private BufferedImage renderTones() {
        StrokeWidths widths = new StrokeWidths(trajectory);

        return renderChannels(trajectory.spec().color(), 1, (coverage, channel) -> {
            widths.paint(coverage, channel);
            coverage.accumulate();
            coverage.spreadExcess();
        });
    }

    private BufferedImage renderPen(PlotSettings settings) {
        PenPathBuilder plot = new PenPathBuilder(trajectory, settings.sheet());
        List<PenLayer> layers = PenLayer.of(trajectory, settings.pens());
        double penWidth = settings.sheet().penWidth();
        double pixel = plot.page().scale() / settings.pngScale();
        double wanted = Math.ceil(SAMPLES_PER_PEN * pixel / penWidth);
        int samples = (int) Math.max(1, Math.min(wanted, Math.sqrt(MAX_SAMPLES / width / height)));
        boolean isColored = layers.stream().anyMatch(layer -> layer.color() != 0x010101 * (layer.color() & 255));
        return renderChannels(isColored, samples, (coverage, channel) -> {
            StrokeRasterizer rasterizer = StrokeRasterizer.of(coverage, plot.page());
            for (PenLayer layer : layers) {
                double amount = ink.effect(layer.color(), channel);
                layer.runs().forEach(run -> rasterizer.paint(plot.stroke(layer, run), k -> penWidth / 2, k -> amount));
            }
            coverage.accumulate();
        });
    }

    /** Calls {@code painter} for each channel, on a buffer with {@code samples} × {@code samples} samples per pixel. */
    private BufferedImage renderChannels(boolean isColored, int samples, ObjIntConsumer<CoverageBuffer> painter) {
        int type = isColored ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_BYTE_GRAY;
        BufferedImage image = new BufferedImage(width, height, type);

        CoverageBuffer coverage = new CoverageBuffer(samples * width, samples * height);
        int background = ink.background() & 255;
        int[] levels = new int[width];
        for (int channel = 0; channel < image.getRaster().getNumBands(); channel++) {
            coverage.clear();
            painter.accept(coverage, channel);
            for (int row = 0; row < height; row++) {
                for (int column = 0; column < width; column++) {
                    levels[column] = (int) Math.round(255 * coverage.mean(column, row, samples)) ^ background;
                }
                image.getRaster().setSamples(0, row, width, 1, channel, levels);
            }
        }
        return image;
    }
}

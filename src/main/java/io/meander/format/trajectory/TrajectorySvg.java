package io.meander.format.trajectory;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.plot.InkModel;
import io.meander.plot.PageLayout;
import io.meander.plot.PenDownRuns;
import io.meander.plot.PenLayer;
import io.meander.plot.PenPathBuilder;
import io.meander.plot.PenStroke;
import io.meander.plot.PlotSettings;
import io.meander.plot.StrokeWidths;
import io.meander.plot.UniformPenWidth;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/** Writes a trajectory as SVG with a layer for each pen: a plotter's strokes on paper, or a picture in pixels. */
final class TrajectorySvg {
    /** A line of varying weight is drawn in discrete widths of this ratio. Nearer 1, it splits into more paths. */
    private static final double WIDTH_STEP = 1.2;

    /** In pixels. Applies even to a point without weight, so that a curve has no gaps. */
    private static final double MIN_WIDTH = 0.01;

    private final Trajectory trajectory;
    private final PageLayout page;
    private final LayeredSvgWriter svg;
    private final List<PenLayer> layers;
    private final boolean isDots;

    private TrajectorySvg(Trajectory trajectory, PlotSettings settings) {
        this.trajectory = trajectory;
        page = settings.svgPage(trajectory.width(), trajectory.height());
        svg = new LayeredSvgWriter(page, InkModel.of(trajectory), settings.tolerance());
        layers = PenLayer.of(trajectory, settings.pens());
        isDots = trajectory.spec().shape() == Spec.Shape.DOTS;
    }

    static byte[] write(Trajectory trajectory, PlotSettings settings) {
        TrajectorySvg writer = new TrajectorySvg(trajectory, settings);
        PenPathBuilder plot = new PenPathBuilder(trajectory, settings.sheet());
        double penWidth = settings.sheet().penWidth();
        if (settings.isOnPaper()) {
            writer.drawOnPaper(plot, PageLayout.round(penWidth));
        } else if (trajectory.spec().weights() == Spec.Weights.FREE && (writer.isDots || !settings.showsPen())) {
            writer.drawWeighted(new StrokeWidths(trajectory));
        } else if (settings.showsPen()) {
            double width = UniformPenWidth.round(penWidth / plot.page().scale());
            writer.layers.forEach(layer -> writer.drawUniform(layer, width));
        } else {
            UniformPenWidth pen = new UniformPenWidth(trajectory);
            writer.layers.forEach(layer -> writer.drawUniform(layer, pen.width(layer.color())));
        }
        return writer.svg.finish();
    }

    private void drawOnPaper(PenPathBuilder plot, double penWidth) {
        for (PenLayer layer : layers) {
            svg.beginLines(layer.pen(), layer.color(), penWidth);
            layer.runs().forEach(run -> svg.path(plot.stroke(layer, run)));
            svg.endLayer();
        }
    }

    private void drawUniform(PenLayer layer, double width) {
        drawLayer(layer, width, point -> width / 2, run -> svg.path(PenStroke.of(trajectory, run, page)));
    }

    private void drawWeighted(StrokeWidths widths) {
        IntToDoubleFunction radius = point -> PageLayout.round(Math.max(MIN_WIDTH / 2, widths.radius(point)));
        Consumer<int[]> drawLine =
                run -> PenDownRuns.split(run, point -> widthLevel(widths.radius(point)), this::drawAtLevel);
        layers.forEach(layer -> drawLayer(layer, 1, radius, drawLine));
    }

    private static int widthLevel(double radius) {
        return (int) Math.round(StrictMath.log(Math.max(MIN_WIDTH, 2 * radius)) / StrictMath.log(WIDTH_STEP));
    }

    private void drawAtLevel(int level, int[] run) {
        svg.path(PenStroke.of(trajectory, run, page), UniformPenWidth.round(StrictMath.pow(WIDTH_STEP, level)));
    }

    /** Draws dots with their {@code radius}, and any other shape with {@code drawLine}. */
    private void drawLayer(PenLayer layer, double lineWidth, IntToDoubleFunction radius, Consumer<int[]> drawLine) {
        if (isDots) {
            svg.beginDiscs(layer.pen(), layer.color());
            for (int[] dot : layer.runs()) {
                svg.circle(trajectory.x(dot[0]), trajectory.y(dot[0]), radius.applyAsDouble(dot[0]));
            }
        } else {
            svg.beginLines(layer.pen(), layer.color(), lineWidth);
            layer.runs().forEach(drawLine);
        }
        svg.endLayer();
    }
}

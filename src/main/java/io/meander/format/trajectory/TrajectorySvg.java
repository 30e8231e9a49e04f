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
record TrajectorySvg(Trajectory trajectory, PageLayout page, LayeredSvgWriter svg, List<PenLayer> layers) {
    /** A line of varying weight is drawn in discrete widths of this ratio. Nearer 1, it splits into more paths. */
    private static final double WIDTH_STEP = 1.2;

    /** In pixels. Applies even to a point without weight, so that a curve has no gaps. */
    private static final double MIN_WIDTH = 0.01;

    static byte[] write(Trajectory trajectory, PlotSettings settings) {
        PageLayout page = settings.svgPage(trajectory.width(), trajectory.height());
        LayeredSvgWriter svg = new LayeredSvgWriter(page, InkModel.of(trajectory), settings.tolerance());
        TrajectorySvg writer = new TrajectorySvg(trajectory, page, svg, PenLayer.of(trajectory, settings.pens()));
        boolean isDots = trajectory.spec().shape() == Spec.Shape.DOTS;
        PenPathBuilder plot = new PenPathBuilder(trajectory, settings.sheet());
        if (settings.isOnPaper()) {
            writer.drawOnPaper(plot, PageLayout.round(plot.penWidth()));
        } else if (trajectory.spec().weights() == Spec.Weights.FREE && (isDots || !settings.showsPen())) {
            writer.drawWeighted(new StrokeWidths(trajectory));
        } else if (settings.showsPen()) {
            double width = UniformPenWidth.round(plot.penWidth() / plot.page().scale());
            writer.layers.forEach(layer -> writer.drawUniform(layer, width));
        } else {
            UniformPenWidth pen = new UniformPenWidth(trajectory);
            writer.layers.forEach(layer -> writer.drawUniform(layer, pen.width(layer.color())));
        }
        return svg.finish();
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
        if (trajectory.spec().shape() == Spec.Shape.DOTS) {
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

package io.meander.format;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import io.meander.plot.Ink;
import io.meander.plot.Layer;
import io.meander.plot.Page;
import io.meander.plot.Pen;
import io.meander.plot.Plot;
import io.meander.plot.Runs;
import io.meander.plot.Settings;
import io.meander.plot.Stroke;
import io.meander.plot.Tones;
import java.util.List;

/** A trajectory as SVG, with a layer for each pen: on paper the strokes of a plotter, otherwise a picture in pixels. */
final class TrajectorySvg {
    /** The ratio of one width of a weighted line to the next. Nearer 1 it cuts a curve into more paths. */
    private static final double WIDTH_STEP = 1.2;

    /** In pixels. A point without weight still draws this much, so that a curve has no gaps. */
    private static final double THINNEST = 0.01;

    private final Trajectory trajectory;
    private final Page page;
    private final Svg svg;
    private final List<Layer> layers;
    private final boolean isDots;

    private TrajectorySvg(Trajectory trajectory, Settings settings) {
        this.trajectory = trajectory;
        page = settings.svgPage(trajectory.width(), trajectory.height());
        svg = new Svg(page, Ink.of(trajectory), settings.tolerance());
        layers = Layer.of(trajectory, settings.pens());
        isDots = trajectory.spec().shape() == Spec.Shape.DOTS;
    }

    static byte[] write(Trajectory trajectory, Settings settings) {
        TrajectorySvg writer = new TrajectorySvg(trajectory, settings);
        Plot plot = new Plot(trajectory, settings.sheet());
        double penWidth = settings.sheet().penWidth();
        if (settings.isOnPaper()) {
            writer.plot(plot, Page.round(penWidth));
        } else if (trajectory.spec().weights() == Spec.Weights.FREE && (writer.isDots || !settings.showsPen())) {
            writer.drawWeighted(new Tones(trajectory));
        } else if (settings.showsPen()) {
            writer.layers.forEach(layer ->
                    writer.drawEven(layer, Pen.round(penWidth / plot.page().scale())));
        } else {
            Pen pen = new Pen(trajectory);
            writer.layers.forEach(layer -> writer.drawEven(layer, pen.width(layer.color())));
        }
        return writer.svg.finish();
    }

    private void plot(Plot plot, double penWidth) {
        for (Layer layer : layers) {
            svg.beginLines(layer.pen(), layer.color(), penWidth);
            layer.runs().forEach(run -> svg.path(plot.stroke(layer, run)));
            svg.endLayer();
        }
    }

    private void drawEven(Layer layer, double width) {
        begin(layer, width);
        for (int[] run : layer.runs()) {
            if (isDots) {
                svg.circle(trajectory.x(run[0]), trajectory.y(run[0]), width / 2);
            } else {
                svg.path(Stroke.of(trajectory, run, page));
            }
        }
        svg.endLayer();
    }

    private void drawWeighted(Tones tones) {
        for (Layer layer : layers) {
            begin(layer, 1);
            for (int[] run : layer.runs()) {
                if (isDots) {
                    double radius = Page.round(Math.max(THINNEST / 2, tones.radius(run[0])));
                    svg.circle(trajectory.x(run[0]), trajectory.y(run[0]), radius);
                } else {
                    Runs.split(run, point -> widthLevel(tones.radius(point)), this::drawAtLevel);
                }
            }
            svg.endLayer();
        }
    }

    private static int widthLevel(double radius) {
        return (int) Math.round(StrictMath.log(Math.max(THINNEST, 2 * radius)) / StrictMath.log(WIDTH_STEP));
    }

    private void drawAtLevel(int level, int[] run) {
        svg.path(Stroke.of(trajectory, run, page), Pen.round(StrictMath.pow(WIDTH_STEP, level)));
    }

    private void begin(Layer layer, double width) {
        if (isDots) {
            svg.beginDiscs(layer.pen(), layer.color());
        } else {
            svg.beginLines(layer.pen(), layer.color(), width);
        }
    }
}

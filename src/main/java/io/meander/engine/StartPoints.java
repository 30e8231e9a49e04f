package io.meander.engine;

import io.meander.fit.DrawnCurveProjection;
import io.meander.fit.DrawnCurveProjection.DrawnCurve;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import java.util.Arrays;

/** Points for a fit to start from, on a page that is stretched over the frame. */
public record StartPoints(DrawnCurve points, double pageWidth, double pageHeight) {
    /** If there are as many outlines as the spec has curves, each curve starts from its own. */
    void applyTo(Fitter fitter, Spec spec, RasterSize frame) {
        DrawnCurve start = spec.curves() > 1 && spec.curves() == points.starts().size()
                ? DrawnCurveProjection.resample(points, spec)
                : points;
        fitter.startFrom(scale(start.x(), frame.width() / pageWidth), scale(start.y(), frame.height() / pageHeight));
    }

    private static double[] scale(double[] coordinates, double factor) {
        return Arrays.stream(coordinates).map(value -> value * factor).toArray();
    }
}

package io.meander.fit.descent;

import io.meander.density.Density;
import io.meander.density.DensityAccumulator;
import io.meander.density.Heatmap;
import io.meander.fit.model.Domain;
import io.meander.transport.Sites;

/**
 * The error of a drawing at the scale of the point spacing h: the root mean square of its difference from the density,
 * relative to that of the density, with both blurred by h. It detects what {@link TileMismatch} is too coarse for: a
 * line that motion has stretched into parallel strokes with gaps between them.
 */
final class FineScaleError {
    private FineScaleError() {}

    static double of(Sites points, Domain domain, Density density) {
        int columns = (int) Math.min(domain.width(), Math.ceil(domain.width() / domain.spacing()));
        int rows = (int) Math.min(domain.height(), Math.ceil(domain.height() / domain.spacing()));
        Density coarse = new DensityAccumulator(columns, rows).add(density).toDensity();
        Heatmap error = new Heatmap(columns, rows);
        double signal = 0;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double share = coarse.at(column, row) / coarse.total();
                error.add(column + 0.5, row + 0.5, -share);
                signal += share * share;
            }
        }
        for (int i = 0, count = points.count(); i < count; i++) {
            error.add(points.x[i] * columns / domain.width(), points.y[i] * rows / domain.height(), 1.0 / count);
        }
        double noise = 0;
        for (double value : error.blur(1)) {
            noise += value * value;
        }
        return Math.sqrt(noise / signal);
    }
}

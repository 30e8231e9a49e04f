package io.meander.cli;

import io.meander.fit.Spec;
import io.meander.format.Drawn;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The domain of a projection: the drawing's page, or else a rectangle from the origin that holds it with room for loops.
 * A drawing with negative coordinates is shifted into it.
 */
record Canvas(int width, int height, double shiftX, double shiftY) {
    /** The room around a drawing without a page, as a share of its size, and in turning radii. */
    private static final double ROOM = 0.1;

    private static final double RADII = 2.5;

    private static final double LARGEST = 1e9;

    static Canvas of(Drawn drawn, Spec spec) {
        if (drawn.size().isPresent()) {
            return new Canvas(
                    side(drawn.size().get().width()), side(drawn.size().get().height()), 0, 0);
        }
        DoubleSummaryStatistics x = DoubleStream.concat(
                        Arrays.stream(drawn.x()), spec.pins().stream().mapToDouble(Spec.Pin::x))
                .summaryStatistics();
        DoubleSummaryStatistics y = DoubleStream.concat(
                        Arrays.stream(drawn.y()), spec.pins().stream().mapToDouble(Spec.Pin::y))
                .summaryStatistics();
        double size = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin());
        double room = ROOM * size + RADII * Math.min(size, spec.minRadius().orElse(0));
        double shiftX = x.getMin() < 0 ? Math.ceil(room - x.getMin()) : 0;
        double shiftY = y.getMin() < 0 ? Math.ceil(room - y.getMin()) : 0;
        return new Canvas(side(x.getMax() + shiftX + room), side(y.getMax() + shiftY + room), shiftX, shiftY);
    }

    private static int side(double length) {
        UsageException.require(length <= LARGEST, "the drawing reaches beyond 1000000000; scale it down");
        return (int) Math.max(1, Math.ceil(length));
    }

    boolean isShifted() {
        return shiftX != 0 || shiftY != 0;
    }

    double[] x(Drawn drawn) {
        return Arrays.stream(drawn.x()).map(x -> x + shiftX).toArray();
    }

    double[] y(Drawn drawn) {
        return Arrays.stream(drawn.y()).map(y -> y + shiftY).toArray();
    }

    /** Pins and the mean are given in the drawing's coordinates, and move with it. */
    Spec shifted(Spec spec) {
        Spec.Builder moved = spec.toBuilder()
                .pins(spec.pins().stream()
                        .map(pin -> new Spec.Pin(pin.index(), pin.x() + shiftX, pin.y() + shiftY))
                        .toList());
        spec.mean().ifPresent(mean -> moved.mean(mean.x() + shiftX, mean.y() + shiftY));
        return moved.build();
    }
}

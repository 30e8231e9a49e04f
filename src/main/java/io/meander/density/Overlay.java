package io.meander.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sum of masses on one grid. A grid of another size is stretched over it, and keeps its total. */
public final class Overlay {
    private final int width;
    private final int height;
    private final double[] sum;

    /** Along one axis: the share of the cell {@code from} that falls into the cell {@code to}. */
    private record Overlap(int from, int to, double share) {}

    public Overlay(int width, int height) {
        this.width = width;
        this.height = height;
        sum = new double[Math.multiplyExact(width, height)];
    }

    public Overlay add(Density layer) {
        List<Overlap> columns = overlaps(layer.width(), width);
        List<Overlap> rows = overlaps(layer.height(), height);
        double[] line = new double[layer.width()];
        for (int row = 0, k = 0; row < height; row++) {
            Arrays.fill(line, 0);
            for (; k < rows.size() && rows.get(k).to == row; k++) {
                layer.addRow(rows.get(k).from, rows.get(k).share, line);
            }
            for (Overlap column : columns) {
                sum[row * width + column.to] += column.share * line[column.from];
            }
        }
        return this;
    }

    /** Adds the events that lie within the grid, under a kernel of {@code sigma} pixels. */
    public Overlay add(Tally events, double sigma) {
        if (!events.isEmpty()) {
            double[] spread = Heatmap.of(events, width, height).spread(sigma);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += spread[i];
            }
        }
        return this;
    }

    /** Counts in units of which a cell of the source has {@code targets}, and one of the target {@code sources}. */
    private static List<Overlap> overlaps(int sources, int targets) {
        List<Overlap> overlaps = new ArrayList<>();
        for (long at = 0; at < (long) sources * targets; ) {
            long from = at / targets;
            long to = at / sources;
            long end = Math.min((from + 1) * targets, (to + 1) * sources);
            overlaps.add(new Overlap((int) from, (int) to, (double) (end - at) / targets));
            at = end;
        }
        return overlaps;
    }

    /** The sum as it stands. */
    public Density toDensity() {
        float[] mass = dividedBy(1);
        return new Density(width, height, mass, Density.peakOf(mass));
    }

    /** The sum with its peak at 1, so that masses of any size survive as floats. */
    public Picture toPicture() {
        double peak = Double.MIN_VALUE;
        for (double value : sum) {
            peak = Math.max(peak, value);
        }
        return new MassImage(width, height, dividedBy(peak));
    }

    private float[] dividedBy(double unit) {
        float[] mass = new float[sum.length];
        for (int i = 0; i < mass.length; i++) {
            mass[i] = (float) Math.min(sum[i] / unit, Float.MAX_VALUE);
        }
        return mass;
    }
}

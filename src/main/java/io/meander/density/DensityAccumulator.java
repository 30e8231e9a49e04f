package io.meander.density;

import java.util.Arrays;

/** Adds up densities and events on one grid. A density of another size is resampled by area, keeping its total. */
public final class DensityAccumulator {
    private final int width;
    private final int height;
    private final double[] sum;

    public DensityAccumulator(int width, int height) {
        this.width = width;
        this.height = height;
        sum = new double[Math.multiplyExact(width, height)];
    }

    /** Adds a density. Positions are scaled by the other grid's side, so that all cell borders are integers. */
    public DensityAccumulator add(Density layer) {
        long rows = layer.height();
        double[] line = new double[layer.width()];
        for (int row = 0; row < height; row++) {
            Arrays.fill(line, 0);
            long top = row * rows;
            for (long from = top / height; from * height < top + rows; from++) {
                long overlap = Math.min((from + 1) * height, top + rows) - Math.max(from * height, top);
                layer.addRow((int) from, (double) overlap / height, line);
            }
            addStretched(line, row);
        }
        return this;
    }

    private void addStretched(double[] line, int row) {
        int from = 0;
        long unused = width; // of the cell line[from]
        for (int to = row * width; to < (row + 1) * width; to++) {
            double total = sum[to];
            long room = line.length;
            for (; room >= unused; unused = width) {
                total += unused == width ? line[from] : (double) unused / width * line[from];
                room -= unused;
                from++;
            }
            sum[to] = room > 0 ? total + (double) room / width * line[from] : total;
            unused -= room;
        }
    }

    /** Adds the events that lie within the grid, under a kernel of {@code sigma} pixels. */
    public DensityAccumulator add(EventHistogram events, double sigma) {
        if (!events.isEmpty()) {
            double[] spread = Heatmap.of(events, width, height).blur(sigma);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += spread[i];
            }
        }
        return this;
    }

    /** The sum, unscaled. */
    public Density toDensity() {
        return new Density(width, height, dividedBy(1));
    }

    /** The sum with its peak at 1, so that masses of any size survive as floats. */
    public Picture toPicture() {
        double peak = Double.MIN_VALUE;
        for (double value : sum) {
            peak = Math.max(peak, value);
        }
        return new MassImage(new Density(width, height, dividedBy(peak)));
    }

    private float[] dividedBy(double unit) {
        float[] mass = new float[sum.length];
        for (int i = 0; i < mass.length; i++) {
            mass[i] = (float) Math.min(sum[i] / unit, Float.MAX_VALUE);
        }
        return mass;
    }
}

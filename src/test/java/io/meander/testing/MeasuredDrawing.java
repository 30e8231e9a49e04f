package io.meander.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.density.Density;
import io.meander.fit.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Published points, and measures of them that share no code with the solver. */
public record MeasuredDrawing(double[] x, double[] y, int width, int height, double maxStep, double maxAccel) {
    private static final double NO_BOUND = Double.POSITIVE_INFINITY;

    public static MeasuredDrawing of(Trajectory trajectory) {
        return new MeasuredDrawing(
                IntStream.range(0, trajectory.size()).mapToDouble(trajectory::x).toArray(),
                IntStream.range(0, trajectory.size()).mapToDouble(trajectory::y).toArray(),
                trajectory.width(),
                trajectory.height(),
                trajectory.bounds().getOrDefault("maxStep", NO_BOUND),
                trajectory.bounds().getOrDefault("maxAccel", NO_BOUND));
    }

    public static MeasuredDrawing of(JsonNode message) {
        return new MeasuredDrawing(
                message.get("x")
                        .valueStream()
                        .mapToDouble(JsonNode::doubleValue)
                        .toArray(),
                message.get("y")
                        .valueStream()
                        .mapToDouble(JsonNode::doubleValue)
                        .toArray(),
                message.get("width").intValue(),
                message.get("height").intValue(),
                message.get("bounds").path("maxStep").asDouble(NO_BOUND),
                message.get("bounds").path("maxAccel").asDouble(NO_BOUND));
    }

    public static double median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return 0.5 * (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]);
    }

    public double spacing() {
        return Math.sqrt((double) width * height / x.length);
    }

    /** Splits the points into curves, by the rule in the documentation. */
    public List<MeasuredDrawing> cut(int curves) {
        return IntStream.range(0, curves)
                .mapToObj(k -> part(k * x.length / curves, (k + 1) * x.length / curves))
                .toList();
    }

    private MeasuredDrawing part(int from, int to) {
        return new MeasuredDrawing(
                Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to), width, height, maxStep, maxAccel);
    }

    /** Asserts the domain and the bounds on steps and second differences, with no tolerance. */
    public MeasuredDrawing assertAdmissible() {
        for (int i = 0; i < x.length; i++) {
            double step = i < 1 ? 0 : Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
            double accel = i < 2 ? 0 : Math.hypot(x[i] - 2 * x[i - 1] + x[i - 2], y[i] - 2 * y[i - 1] + y[i - 2]);
            boolean isInside = x[i] >= 0 && x[i] <= width && y[i] >= 0 && y[i] <= height;
            assertThat(isInside && step <= maxStep && accel <= maxAccel)
                    .as("point %d at (%s, %s), with step %s and acceleration %s", i, x[i], y[i], step, accel)
                    .isTrue();
        }
        return this;
    }

    public boolean hasSamePoints(MeasuredDrawing other) {
        return Arrays.equals(x, other.x) && Arrays.equals(y, other.y);
    }

    /** How far the median point has moved since {@code before}, in h, the mean spacing of the points. */
    public double medianMove(MeasuredDrawing before) {
        return median(moves(before).toArray());
    }

    public double meanMove(MeasuredDrawing before) {
        return moves(before).average().orElseThrow();
    }

    private DoubleStream moves(MeasuredDrawing before) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.hypot(x[i] - before.x[i], y[i] - before.y[i]) / spacing());
    }

    /** The signal-to-noise ratio in dB between the density and the points, both blurred by a Gaussian of width h. */
    public double quality(Density density) {
        return quality(density, i -> 1.0 / x.length);
    }

    public double quality(Density density, IntToDoubleFunction weight) {
        double[] signal = new double[width * height];
        Arrays.setAll(signal, i -> density.at(i % width, i / width) / density.total());
        double[] noise = signal.clone();
        for (int i = 0; i < x.length; i++) {
            double across = Math.max(0, Math.min(width - 1.000001, x[i] - 0.5));
            double down = Math.max(0, Math.min(height - 1.000001, y[i] - 0.5));
            for (int corner = 0; corner < 4; corner++) {
                int column = (int) across + corner % 2;
                int row = (int) down + corner / 2;
                noise[row * width + column] -=
                        (1 - Math.abs(across - column)) * (1 - Math.abs(down - row)) * weight.applyAsDouble(i);
            }
        }
        return 10 * Math.log10(blurredEnergy(signal) / blurredEnergy(noise));
    }

    private double blurredEnergy(double[] pixels) {
        double[] blurred = blurRowsAndTranspose(blurRowsAndTranspose(pixels, width), height);
        return Arrays.stream(blurred).map(value -> value * value).sum();
    }

    /** Rows are mirrored at their ends. */
    private double[] blurRowsAndTranspose(double[] pixels, int length) {
        int radius = (int) Math.round(4 * spacing());
        double[] kernel = new double[2 * radius + 1];
        Arrays.setAll(kernel, k -> Math.exp(-0.5 * Math.pow((k - radius) / spacing(), 2)));
        int rows = pixels.length / length;
        double[] padded = new double[length + 2 * radius];
        double[] result = new double[pixels.length];
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < padded.length; k++) {
                int folded = Math.floorMod(k - radius, 2 * length);
                padded[k] = pixels[row * length + Math.min(folded, 2 * length - 1 - folded)];
            }
            for (int column = 0; column < length; column++) {
                double sum = 0;
                for (int k = 0; k < kernel.length; k++) {
                    sum += kernel[k] * padded[column + k];
                }
                result[column * rows + row] = sum;
            }
        }
        return result;
    }
}

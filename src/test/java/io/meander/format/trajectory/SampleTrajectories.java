package io.meander.format.trajectory;

import io.meander.fit.Spec;
import io.meander.fit.Trajectories;
import io.meander.fit.Trajectory;
import io.meander.plot.GcodeMachine;
import io.meander.plot.PenSet;
import io.meander.plot.PlotSettings;
import io.meander.plot.SheetSetup;
import java.util.Random;
import java.util.stream.IntStream;

/** Made-up trajectories and settings for the tests of the writers. */
final class SampleTrajectories {
    static final PlotSettings ON_A4 = on(SheetSetup.DEFAULT, PenSet.DEFAULT, GcodeMachine.DEFAULT);

    static final int RED = 0xFF0000;
    static final int BLUE = 0x0000FF;

    private SampleTrajectories() {}

    static PlotSettings on(SheetSetup sheet, PenSet pens, GcodeMachine machine) {
        return new PlotSettings(sheet, true, false, pens, 0, 1, machine);
    }

    static Spec.Builder spec(Spec.Shape shape) {
        return Spec.builder().shape(shape);
    }

    /**
     * Dots, or dashes of length 1, anywhere in a square of 190 pixels, which are millimetres on A4; or a curve that
     * winds about its centre. If the spec asks, they are red on the left and blue on the right, and of random weights.
     */
    static Trajectory square(Spec.Builder builder, int size) {
        Spec spec = builder.build();
        Random random = new Random(size);
        double[] xy = new double[2 * size];
        float[] masses = new float[spec.weights() == Spec.Weights.FREE ? size : 0];
        for (int i = 0; i < size; i++) {
            double angle = 0.1 * i;
            double radius = 50 + 40 * Math.sin(0.037 * i);
            boolean isCurve = spec.shape() == Spec.Shape.CURVE;
            boolean isTip = spec.shape() == Spec.Shape.DASHES && i % 2 == 1;
            double x = isTip ? xy[2 * i - 2] + 0.6 : random.nextDouble(1, 189);
            double y = isTip ? xy[2 * i - 1] + 0.8 : random.nextDouble(1, 189);
            xy[2 * i] = Math.rint(1000 * (isCurve ? 95 + radius * Math.cos(angle) : x)) / 1000;
            xy[2 * i + 1] = Math.rint(1000 * (isCurve ? 95 + radius * Math.sin(angle) : y)) / 1000;
            if (i < masses.length) {
                masses[i] = random.nextFloat(0.5f, 2);
            }
        }
        int[] colors = IntStream.range(0, spec.color() ? size : 0)
                .map(i -> xy[2 * i] < 95 ? RED : BLUE)
                .toArray();
        return Trajectories.of(spec, 190, 190, 0.25, masses, colors, xy);
    }
}

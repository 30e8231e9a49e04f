package io.meander.mri;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * Compressed-sensing reconstruction by FISTA: accelerated gradient steps with soft thresholding. It finds the complex
 * image that agrees with the samples and has the smallest L1 norm of wavelet details (equation 45 of the paper). It
 * uses only the samples, and assumes neither that the image is real, nor its support, nor its scale.
 */
final class FistaReconstruction {
    /** Fewer stop before the aliases of a sparse trajectory have cleared; four times as many gain under 0.1 dB. */
    private static final int ITERATIONS = 70;

    /** The first threshold λ, as a share of the brightest pixel. Lower clears aliases slowly; higher wastes steps. */
    private static final double FIRST_LAMBDA = 0.1;

    /** λ falls geometrically to this. Higher smooths away texture; lower is not reached in time. */
    private static final double LAST_LAMBDA = 2e-4;

    /** The steps of the power method, which approaches the largest eigenvalue from below. */
    private static final int POWER_STEPS = 12;

    /** Covers the power method's underestimate. With less, the iteration may diverge; more slows all steps. */
    private static final double STEP_SAFETY_FACTOR = 1.1;

    private FistaReconstruction() {}

    /** {@code nufft} is that of the shots. After each step, {@code done} is told that step's share of the work. */
    static double[] reconstruct(Nufft nufft, KSpaceTrajectory shots, double[] samples, int side, DoubleConsumer done) {
        // Density compensation. Without it, the crowded centre of k-space would force tiny gradient steps.
        double[] crowding = LocalSampleDensity.of(shots, side);
        double[] weights = nufft.newSamples();
        Arrays.setAll(weights, k -> 1 / crowding[k / 2]);
        double[] residual = samples.clone();
        double[] gradient = nufft.newImage();
        nufft.adjoint(multiplyInPlace(residual, weights), gradient);
        double brightest = maxMagnitude(gradient);
        double step = 1 / (STEP_SAFETY_FACTOR * largestEigenvalue(nufft, weights));

        WaveletShrinkage wavelets = new WaveletShrinkage(side);
        double[] image = nufft.newImage();
        double[] extrapolated = nufft.newImage();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            nufft.forward(extrapolated, residual);
            Arrays.setAll(residual, k -> weights[k] * (residual[k] - samples[k]));
            nufft.adjoint(residual, gradient);
            Arrays.setAll(extrapolated, i -> extrapolated[i] - step * gradient[i]);
            double lambda = FIRST_LAMBDA * StrictMath.pow(LAST_LAMBDA / FIRST_LAMBDA, iteration / (ITERATIONS - 1.0));
            wavelets.shrink(extrapolated, step * brightest * lambda);

            double momentum = iteration / (iteration + 3.0);
            for (int i = 0; i < image.length; i++) {
                double next = extrapolated[i];
                extrapolated[i] += momentum * (next - image[i]);
                image[i] = next;
            }
            done.accept(1.0 / ITERATIONS);
        }
        return image;
    }

    /** The largest eigenvalue of the weighted data term's Hessian, which limits the step size. */
    private static double largestEigenvalue(Nufft nufft, double[] weights) {
        double[] samples =
                new SplittableRandom(0).doubles(weights.length, -1, 1).toArray();
        double[] image = nufft.newImage();
        double growth = 1;
        for (int i = 0; i < POWER_STEPS; i++) {
            double before = norm(samples);
            nufft.adjoint(multiplyInPlace(samples, weights), image);
            nufft.forward(image, samples);
            growth = norm(samples) / before;
        }
        return growth;
    }

    private static double[] multiplyInPlace(double[] values, double[] factors) {
        Arrays.setAll(values, k -> values[k] * factors[k]);
        return values;
    }

    private static double norm(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    }

    private static double maxMagnitude(double[] image) {
        double max = 0;
        for (int i = 0; i < image.length; i += 2) {
            max = Math.max(max, Math.hypot(image[i], image[i + 1]));
        }
        return max;
    }
}

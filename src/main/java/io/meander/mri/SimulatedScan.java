package io.meander.mri;

import java.util.function.DoubleConsumer;

/** A simulated scan and its reconstruction. There is one coil, and no noise, decay or off-resonance. */
public record SimulatedScan(KSpaceTrajectory shots, SliceImage reconstruction, ImageQuality quality) {
    static SimulatedScan of(KSpaceTrajectory shots, SliceImage slice, int matrix, DoubleConsumer onStep) {
        Nufft nufft = new Nufft(matrix, shots);
        double[] samples = nufft.newSamples();
        nufft.forward(slice.toComplexSquare(matrix), samples);
        double[] image = FistaReconstruction.reconstruct(nufft, shots, samples, matrix, onStep);
        SliceImage reconstruction = slice.cropMagnitude(image, matrix);
        return new SimulatedScan(shots, reconstruction, ImageQuality.of(reconstruction, slice));
    }
}

package io.meander.mri;

import java.util.function.DoubleConsumer;

/** A simulated scan along some shots, and what can be made of it. There is one coil, and no noise, decay or off-resonance. */
public record Scan(Shots shots, Slice reconstruction, Quality quality) {
    static Scan of(Shots shots, Slice slice, int matrix, DoubleConsumer onStep) {
        double[] image = Reconstruction.of(shots, samples(shots, slice, matrix), matrix, onStep);
        Slice reconstruction = slice.cutFrom(image, matrix);
        return new Scan(shots, reconstruction, Quality.of(reconstruction, slice));
    }

    private static double[] samples(Shots shots, Slice slice, int matrix) {
        Nufft nufft = new Nufft(matrix, shots);
        double[] samples = nufft.newSamples();
        nufft.forward(slice.inSquare(matrix), samples);
        return samples;
    }
}

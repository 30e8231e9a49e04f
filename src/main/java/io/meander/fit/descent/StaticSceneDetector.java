package io.meander.fit.descent;

import io.meander.density.Density;
import io.meander.fit.model.BlockSums;
import io.meander.fit.model.Domain;
import java.util.Arrays;

/**
 * For how long neither the density, beyond noise, nor the spec has changed. {@link DeadBand} stops most shapes, but beside
 * a void samples can take turns at carrying mass for ever. So after a while a still scene is not fitted at all.
 *
 * @param specHash a hash of the fields of the spec that bear on the shape, and of the domain
 * @param frames the updates since the one that {@code shares} describes
 * @param shares the mass in each square tile of that update, row by row, counted in points
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record StaticSceneDetector(int specHash, int frames, float[] shares) {
    public static final StaticSceneDetector NONE = new StaticSceneDetector(0, 0, new float[0]);

    /** The updates in which a shape may settle. Fewer freeze it half way after a change; more show its last twitches. */
    private static final int SETTLING_FRAMES = 10;

    /** A tile's side, in h. Smaller ones swell the state; larger ones miss a small thing that moves within them. */
    private static final double TILE_SIDE = 2;

    /** The points that a square may gain or lose, per h of its side: as if two sides had slipped within friction's grip. */
    private static final double TOLERANCE = 2 * DeadBand.RADIUS;

    /** The most noise that a sensor is believed to have, as a share of full tone. Higher takes a slow pan for noise. */
    private static final double MAX_NOISE = 0.04;

    /** Gaussian noise passes this many standard deviations in one tile of 26 million. */
    private static final double NOISE_SIGMAS = 5.5;

    /** After an update to {@code density}. */
    public StaticSceneDetector next(int newHash, Domain domain, Density density) {
        if (density.total() == 0) {
            return NONE;
        }
        BlockSums tiles = new BlockSums(density, (int) Math.ceil(TILE_SIDE * domain.spacing()));
        float[] now = new float[tiles.count()];
        for (int k = 0; k < now.length; k++) {
            now[k] = (float) (domain.points() * tiles.mass(k) / density.total());
        }

        return newHash == specHash && now.length == shares.length && isNoise(now, tiles, domain, density.meanTone())
                ? new StaticSceneDetector(specHash, Math.min(frames + 1, SETTLING_FRAMES + 1), shares)
                : new StaticSceneDetector(newHash, 0, now);
    }

    boolean isAtRest() {
        return frames > SETTLING_FRAMES;
    }

    /** Noise in a square grows with its side, and a real change with its area, so squares of every size are looked at. */
    private boolean isNoise(float[] now, BlockSums tiles, Domain domain, double meanTone) {
        double[] gains = new double[now.length];
        for (int k = 0; k < gains.length; k++) {
            gains[k] = now[k] - shares[k];
        }
        double pointsPerFullPixel = 1 / (meanTone * domain.spacing() * domain.spacing());
        double noise = Math.min(deviation(gains), Math.sqrt(2) * MAX_NOISE * tiles.side * pointsPerFullPixel);
        double most = Math.max(TOLERANCE * tiles.side / domain.spacing(), NOISE_SIGMAS * noise);
        for (int columns = tiles.columns; gains.length > 1; columns = (columns + 1) / 2, most *= 2) {
            double[] coarser = new double[(columns + 1) / 2 * ((gains.length / columns + 1) / 2)];
            for (int k = 0; k < gains.length; k++) {
                if (Math.abs(gains[k]) > most) {
                    return false;
                }
                coarser[k / columns / 2 * ((columns + 1) / 2) + k % columns / 2] += gains[k];
            }
            gains = coarser;
        }
        return true;
    }

    /** By the ninth decile, since white that is clipped has no noise, and may be most of a picture. */
    private static double deviation(double[] gains) {
        double[] sizes = new double[gains.length];
        Arrays.setAll(sizes, k -> Math.abs(gains[k]));
        Arrays.sort(sizes);
        return sizes[(int) (0.9 * (sizes.length - 1))] / 1.645;
    }
}

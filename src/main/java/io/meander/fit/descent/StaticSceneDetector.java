package io.meander.fit.descent;

import io.meander.density.Density;
import io.meander.fit.model.BlockSums;
import io.meander.fit.model.Domain;
import java.util.Arrays;

/**
 * Counts the updates for which the spec has not changed, nor the density beyond noise. After enough of them the shape
 * is published again without a fit. The {@link DeadBand} alone stops most shapes, but beside a void samples can
 * alternate indefinitely between carrying mass and not.
 *
 * @param specHash a hash of the domain and of the spec's fields that affect the shape
 * @param frames the number of updates since the reference update
 * @param shares the mass in each square tile at the reference update, row by row, in units of one point's mass
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record StaticSceneDetector(int specHash, int frames, float[] shares) {
    public static final StaticSceneDetector NONE = new StaticSceneDetector(0, 0, new float[0]);

    /** The updates that a shape gets to settle in. If fewer, it freezes half way; if more, its last jumps show. */
    private static final int SETTLING_FRAMES = 10;

    /** A tile's side, in h. Smaller tiles enlarge the checkpoint; larger ones miss small motion within them. */
    private static final double TILE_SIDE = 2;

    /**
     * The points' worth of mass that a square may gain or lose, per h of its side, without counting as a change. It is
     * what shifting two of its sides by the dead band's radius would make.
     */
    private static final double TOLERANCE = 2 * DeadBand.RADIUS;

    /** The most sensor noise that is assumed, as a share of full tone. If higher, a slow pan counts as noise. */
    private static final double MAX_NOISE = 0.04;

    /** Gaussian noise exceeds this many standard deviations in one tile of 26 million. */
    private static final double NOISE_SIGMAS = 5.5;

    /** The detector after one more update. A change makes that update the new reference. */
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

    /** Noise in a square grows with its side and a real change with its area, so squares of every size are tested. */
    private boolean isNoise(float[] now, BlockSums tiles, Domain domain, double meanTone) {
        double[] gains = new double[now.length];
        Arrays.setAll(gains, k -> now[k] - shares[k]);
        double pointsPerFullPixel = 1 / (meanTone * domain.spacing() * domain.spacing());
        double noise = Math.min(deviation(gains), Math.sqrt(2) * MAX_NOISE * tiles.side * pointsPerFullPixel);
        double limit = Math.max(TOLERANCE * tiles.side / domain.spacing(), NOISE_SIGMAS * noise);
        for (int columns = tiles.columns; gains.length > 1; columns = (columns + 1) / 2, limit *= 2) {
            double[] coarser = new double[(columns + 1) / 2 * ((gains.length / columns + 1) / 2)];
            for (int k = 0; k < gains.length; k++) {
                if (Math.abs(gains[k]) > limit) {
                    return false;
                }
                coarser[k / columns / 2 * ((columns + 1) / 2) + k % columns / 2] += gains[k];
            }
            gains = coarser;
        }
        return true;
    }

    /** The noise's standard deviation, by the 90th percentile. The median may lie in clipped white, without noise. */
    private static double deviation(double[] gains) {
        double[] sizes = Arrays.stream(gains).map(Math::abs).sorted().toArray();
        return sizes[(int) (0.9 * (sizes.length - 1))] / 1.645;
    }
}

package io.meander.fit.support;

import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import io.meander.fit.model.BlockSums;
import io.meander.fit.model.Domain;

/**
 * Removes the mass of areas that are nearly white, such as off-white paper (<em>haze</em>). It is too thin for a curve
 * to draw: samples there would have cells a hundred times as long as wide, and pull the line out in long loops.
 */
public final class FaintMassFilter {
    /** Haze has less than this share of the density at which the typical mass lies. Higher takes pale skies for paper. */
    private static final double FAINT = 0.02;

    /** Haze that holds more than this share of all mass is the picture itself, and is kept. */
    private static final double MAX_HAZE_SHARE = 0.1;

    /** Haze that holds less is not worth a copy of the density. */
    private static final double MIN_HAZE_SHARE = 1e-4;

    /** The side of the blocks that are judged, in h. In smaller ones JPEG's noise counts; larger ones leave halos. */
    private static final double BLOCK = 1;

    private FaintMassFilter() {}

    public static Density remove(Density density, Domain domain) {
        double faint = FAINT * DensityStatistics.massWeightedMean(density);
        if (DensityStatistics.minimum(density) >= faint) {
            return density;
        }
        int side = (int) Math.ceil(BLOCK * domain.spacing());
        double haze = FaintBlocks.in(density, side, faint).mass();
        if (haze < MIN_HAZE_SHARE || haze > MAX_HAZE_SHARE) {
            return density;
        }
        BlockSums blocks = new BlockSums(density, side);
        float[] mass = new float[density.width() * density.height()];
        for (int row = 0, at = 0; row < density.height(); row++) {
            for (int column = 0; column < density.width(); column++, at++) {
                mass[at] = blocks.mean(blocks.indexAt(column, row)) < faint ? 0 : (float) density.at(column, row);
            }
        }
        return Density.of(density.width(), density.height(), mass);
    }
}

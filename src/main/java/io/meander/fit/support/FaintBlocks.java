package io.meander.fit.support;

import io.meander.density.Density;

/**
 * Measures the square blocks of a density whose mean is below some level. Most blocks exceed it within their first
 * pixels, so this is much faster than summing them all.
 *
 * @param area their share of the blocks
 * @param mass their share of the mass
 */
record FaintBlocks(double area, double mass) {
    static FaintBlocks in(Density density, int side, double level) {
        int blocks = 0;
        int count = 0;
        double sum = 0;
        for (int top = 0; top < density.height(); top += side) {
            int bottom = Math.min(density.height(), top + side);
            for (int left = 0; left < density.width(); left += side, blocks++) {
                int right = Math.min(density.width(), left + side);
                double most = level * (right - left) * (bottom - top);
                double mass = 0;
                for (int row = top; row < bottom && mass < most; row++) {
                    for (int column = left; column < right; column++) {
                        mass += density.at(column, row);
                    }
                }
                count += mass < most ? 1 : 0;
                sum += mass < most ? mass : 0;
            }
        }
        return new FaintBlocks((double) count / blocks, sum / density.total());
    }
}

package io.meander.fit.support;

import io.meander.density.Density;
import io.meander.density.DensityStatistics;
import io.meander.fit.model.BlockSums;
import io.meander.fit.model.Domain;
import io.meander.fit.model.MassMoments;
import java.util.Arrays;
import java.util.Optional;

/**
 * Labels the islands (connected areas of mass) of a density with voids: the island nearest to each position, and each
 * island's mass, centroid and variance.
 */
public final class IslandMap {
    /** The side of the blocks that islands are made of, in h. Smaller ones part the dots of a halftone. */
    private static final double BLOCK = 1;

    /** A block is void below this share of the typical density. */
    private static final double VOID = 0.002;

    /** Voids must make up this share of the blocks to matter, and hold no more than the second share of the mass. */
    private static final double MIN_AREA = 0.1;

    private static final double MAX_MASS = 1e-3;

    private static final int NONE = -1;

    private final Density density;
    private final BlockSums blocks;
    private final double faint;
    private final int[] islandOf;
    private final MassMoments[] moments;

    private IslandMap(Density density, BlockSums blocks, double faint) {
        this.density = density;
        this.blocks = blocks;
        this.faint = faint;
        islandOf = new int[blocks.count()];
        moments = new MassMoments[label()];
        Arrays.setAll(moments, island -> new MassMoments());
        for (int row = 0; row < density.height(); row++) {
            for (int column = 0; column < density.width(); column++) {
                if (density.at(column, row) > 0) {
                    moments[nearest(column, row)].add(
                            column + 0.5, row + 0.5, density.at(column, row) / density.total());
                }
            }
        }
    }

    /** Empty for a density without voids to speak of. */
    public static Optional<IslandMap> of(Density density, Domain domain) {
        double faint = VOID * DensityStatistics.massWeightedMean(density);
        if (DensityStatistics.minimum(density) >= faint) {
            return Optional.empty();
        }
        int side = (int) Math.ceil(BLOCK * domain.spacing());
        FaintBlocks voids = FaintBlocks.in(density, side, faint);
        return voids.area() >= MIN_AREA && voids.mass() <= MAX_MASS
                ? Optional.of(new IslandMap(density, new BlockSums(density, side), faint))
                : Optional.empty();
    }

    /** Floods each island, and then the voids from all coasts at once. Returns the number of islands. */
    private int label() {
        Arrays.fill(islandOf, NONE);
        int[] queue = new int[islandOf.length];
        int size = 0;
        int islands = 0;
        for (int seed = 0; seed < islandOf.length; seed++) {
            if (islandOf[seed] == NONE && blocks.mean(seed) >= faint) {
                islandOf[seed] = islands++;
                queue[size] = seed;
                size = flood(queue, size, size + 1, faint);
            }
        }
        flood(queue, 0, size, 0);
        return islands;
    }

    private int flood(int[] queue, int from, int filled, double least) {
        int size = filled;
        for (int done = from; done < size; done++) {
            int column = queue[done] % blocks.columns;
            int row = queue[done] / blocks.columns;
            for (int y = Math.max(0, row - 1); y <= Math.min(blocks.rows - 1, row + 1); y++) {
                for (int x = Math.max(0, column - 1); x <= Math.min(blocks.columns - 1, column + 1); x++) {
                    int block = y * blocks.columns + x;
                    if (islandOf[block] == NONE && blocks.mean(block) >= least) {
                        islandOf[block] = islandOf[queue[done]];
                        queue[size++] = block;
                    }
                }
            }
        }
        return size;
    }

    int islandCount() {
        return moments.length;
    }

    /** The island nearest to a point of the domain. */
    int nearest(double x, double y) {
        return islandOf[blocks.indexAt(x, y)];
    }

    /** An island's mass is its share of the whole. */
    MassMoments moments(int island) {
        return moments[island];
    }

    boolean hasMassAt(double x, double y) {
        return x >= 0 && y >= 0 && x < density.width() && y < density.height() && density.at((int) x, (int) y) >= faint;
    }

    /** The typical distance between {@code points} that lie on the islands. */
    double spacing(int points) {
        return Math.sqrt(density.total() / DensityStatistics.massWeightedMean(density) / points);
    }

    /** The density in which each island has the mass that is given for it. */
    Density weighted(double[] masses) {
        float[] mass = new float[density.width() * density.height()];
        for (int row = 0, at = 0; row < density.height(); row++) {
            for (int column = 0; column < density.width(); column++, at++) {
                int island = nearest(column, row);
                mass[at] =
                        (float) (density.at(column, row) / density.total() * masses[island] / moments[island].mass());
            }
        }
        return Density.of(density.width(), density.height(), mass);
    }
}

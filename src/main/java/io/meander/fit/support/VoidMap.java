package io.meander.fit.support;

import io.meander.fit.model.BlockSums;
import io.meander.tour.TravelCosts.VoidLength;
import java.util.Arrays;

/** Measures how much of a tour's edge runs through voids, where a stroke would be conspicuous. */
public final class VoidMap implements VoidLength {
    /** Voids up to this share of the picture are a photo's highlights, and not worth the time that tolls take. */
    private static final double HIGHLIGHTS = 0.02;

    private final BlockSums blocks;

    /** How many blocks away the nearest void is, along the farther axis. Most strokes end before that. */
    private final int[] clearance;

    private VoidMap(BlockSums blocks, double faint) {
        this.blocks = blocks;
        clearance = new int[blocks.count()];
        Arrays.setAll(clearance, k -> blocks.mean(k) < faint ? 0 : blocks.columns + blocks.rows);
        sweep(1);
        sweep(-1);
    }

    /** A block is void if its mean density is below {@code faint}. */
    public static VoidLength of(BlockSums blocks, double faint) {
        return blocks.countBelow(faint) > HIGHLIGHTS * blocks.count() ? new VoidMap(blocks, faint) : VoidLength.NONE;
    }

    /** Hands distances on to the next block in a row and to the next row, forwards or backwards. */
    private void sweep(int direction) {
        for (int k = direction > 0 ? 0 : clearance.length - 1; k >= 0 && k < clearance.length; k += direction) {
            int column = k % blocks.columns;
            int row = k / blocks.columns;
            lower(column + direction, row, clearance[k] + 1);
            for (int aside = -1; aside <= 1; aside++) {
                lower(column + aside, row + direction, clearance[k] + 1);
            }
        }
    }

    private void lower(int column, int row, int most) {
        if (column >= 0 && column < blocks.columns && row >= 0 && row < blocks.rows) {
            clearance[row * blocks.columns + column] = Math.min(most, clearance[row * blocks.columns + column]);
        }
    }

    @Override
    public double along(double fromX, double fromY, double toX, double toY) {
        double dx = toX - fromX;
        double dy = toY - fromY;
        if (Math.max(Math.abs(dx), Math.abs(dy)) < (clearance[blocks.indexAt(fromX, fromY)] - 1.0) * blocks.side) {
            return 0;
        }
        double length = Math.sqrt(dx * dx + dy * dy);
        int pieces = (int) Math.ceil(length / blocks.side);
        double found = 0;
        for (int k = 0; k < pieces; k++) {
            double share = (k + 0.5) / pieces;
            found += clearance[blocks.indexAt(fromX + share * dx, fromY + share * dy)] == 0 ? length / pieces : 0;
        }
        return found;
    }
}

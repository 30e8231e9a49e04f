package io.meander.density;

/** Divides a picture into square blocks, numbered row by row. The last of a row or column may be smaller. */
record BlockGrid(int width, int height, int side) {
    /** A block counts as moving if this many of its 8 neighbours do. Fewer let foliage flicker; more lose limbs. */
    private static final int MIN_MOVING_NEIGHBOURS = 3;

    /** The finest grid that has at most {@code maxCount} blocks. */
    static BlockGrid of(int width, int height, int maxCount) {
        BlockGrid blocks = new BlockGrid(width, height, 1);
        while (blocks.count() > maxCount) {
            blocks = new BlockGrid(width, height, blocks.side + 1);
        }
        return blocks;
    }

    int count() {
        return columns() * rows();
    }

    private int columns() {
        return (width - 1) / side + 1;
    }

    private int rows() {
        return (height - 1) / side + 1;
    }

    /** Each block's mean grey level, from 0 to 255. */
    byte[] meanGreys(Density light) {
        int columns = columns();
        float[] values = light.mass;
        float[] sums = new float[count()];
        for (int row = 0; row < height; row++) {
            for (int left = 0, k = row / side * columns; left < width; left += side, k++) {
                for (int column = left; column < Math.min(width, left + side); column++) {
                    sums[k] += values[row * width + column];
                }
            }
        }
        byte[] greys = new byte[sums.length];
        for (int k = 0; k < sums.length; k++) {
            int area = Math.min(side, width - k % columns * side) * Math.min(side, height - k / columns * side);
            greys[k] = (byte) Math.round(255 * sums[k] / area);
        }
        return greys;
    }

    /** The blocks' tones, with those that have too few moving neighbours set to zero. */
    float[] withoutSpecks(float[] tones) {
        int columns = columns();
        float[] kept = new float[tones.length];
        for (int k = 0; k < tones.length; k++) {
            if (tones[k] > 0 && countMovingNeighbours(tones, k % columns, k / columns) >= MIN_MOVING_NEIGHBOURS) {
                kept[k] = tones[k];
            }
        }
        return kept;
    }

    private int countMovingNeighbours(float[] tones, int column, int row) {
        int columns = columns();
        int count = -1;
        for (int y = Math.max(0, row - 1); y <= Math.min(rows() - 1, row + 1); y++) {
            for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
                count += tones[y * columns + x] > 0 ? 1 : 0;
            }
        }
        return count;
    }

    /** Gives each pixel its block's tone, after a blur of one block: sharp steps slow Newton's method down. */
    Density toDensity(float[] hardTones) {
        int columns = columns();
        float[] tones = GaussianBlur.blur(hardTones, columns, rows(), 1);
        float[] mass = new float[width * height];
        for (int row = 0; row < height; row++) {
            for (int left = 0, k = row / side * columns; left < width; left += side, k++) {
                for (int column = left; column < Math.min(width, left + side); column++) {
                    mass[row * width + column] = tones[k];
                }
            }
        }
        return new Density(width, height, mass, 1);
    }
}

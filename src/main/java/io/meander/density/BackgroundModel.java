package io.meander.density;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * Background subtraction for a fixed camera. Each block of pixels keeps a grey level and a count of votes. A frame that
 * matches adds a vote and moves the level one step towards its own; one that does not removes a vote, and replaces the
 * level when none is left. Unlike a running mean, this leaves no trail behind moving objects. Immutable.
 */
public final class BackgroundModel {
    /** The model before any frame. Its size is zero, so the first frame replaces it. */
    public static final BackgroundModel UNKNOWN = new BackgroundModel(0, 0, new byte[0], new byte[0]);

    /** Each block takes two bytes of a stream's state. With fewer blocks, outlines come out coarse. */
    private static final int MAX_BLOCKS = 1 << 17;

    /** The frames until a stopped object is background. Fewer hollow out slow objects; more leave ghosts. */
    private static final int MAX_VOTES = 60;

    /** Greys match within this many levels of 255, or within {@link #NOISE_MULTIPLE} times the median difference. */
    private static final int MIN_MATCH_THRESHOLD = 12;

    /** Four standard deviations of Gaussian noise. Lower takes noise for motion; higher misses dim objects. */
    private static final int NOISE_MULTIPLE = 6;

    /** A median difference above this many levels is a scene cut, after which the model starts again. */
    private static final int SCENE_CUT_DIFFERENCE = 12;

    /** Levels past the threshold that give full mass. With more, dim objects fade; with fewer, shadows are solid. */
    private static final float FULL_TONE_LEVELS = 48;

    private final int width;
    private final int height;
    private final byte[] greys;
    private final byte[] votes;

    /** The motion found in one frame, and the model updated with that frame. */
    public record Subtraction(Density motion, BackgroundModel background) {}

    private BackgroundModel(int width, int height, byte[] greys, byte[] votes) {
        this.width = width;
        this.height = height;
        this.greys = greys;
        this.votes = votes;
    }

    /** Finds what moves in a frame. Another size restarts the model. A raster of measurements passes unchanged. */
    public Subtraction subtract(Picture picture) {
        Density light = picture.lightness();
        if (picture instanceof MassImage) {
            return new Subtraction(light, this);
        }
        BlockGrid blocks = BlockGrid.of(light.width(), light.height(), MAX_BLOCKS);
        byte[] observed = blocks.meanGreys(light);
        float[] tones = new float[observed.length];
        boolean isSameSize = light.width() == width && light.height() == height;
        BackgroundModel next = isSameSize ? vote(observed, tones) : initialize(light.width(), light.height(), observed);
        return new Subtraction(blocks.toDensity(blocks.withoutSpecks(tones)), next);
    }

    private static BackgroundModel initialize(int width, int height, byte[] observed) {
        byte[] votes = new byte[observed.length];
        Arrays.fill(votes, (byte) 1);
        return new BackgroundModel(width, height, observed, votes);
    }

    /** Returns the updated model, and sets {@code tones} for the blocks that do not match it. */
    private BackgroundModel vote(byte[] observed, float[] tones) {
        int median = medianDifference(observed);
        int threshold = Math.max(MIN_MATCH_THRESHOLD, NOISE_MULTIPLE * Math.min(median, SCENE_CUT_DIFFERENCE / 2));
        byte[] newGreys = new byte[observed.length];
        byte[] newVotes = new byte[observed.length];
        for (int k = 0; k < observed.length; k++) {
            int difference = difference(observed, k);
            if (Math.abs(difference) <= threshold) {
                newGreys[k] = (byte) (greys[k] + Integer.signum(difference));
                newVotes[k] = (byte) Math.min(MAX_VOTES, votes[k] + 1);
            } else {
                tones[k] = Math.min(1, (Math.abs(difference) - threshold) / FULL_TONE_LEVELS);
                newGreys[k] = votes[k] > 0 ? greys[k] : observed[k];
                newVotes[k] = (byte) Math.max(0, votes[k] - 1);
            }
        }
        boolean isCut = median > SCENE_CUT_DIFFERENCE;
        return isCut ? initialize(width, height, observed) : new BackgroundModel(width, height, newGreys, newVotes);
    }

    private int difference(byte[] observed, int block) {
        return (observed[block] & 255) - (greys[block] & 255);
    }

    private int medianDifference(byte[] observed) {
        int[] counts = new int[256];
        for (int k = 0; k < observed.length; k++) {
            counts[Math.abs(difference(observed, k))]++;
        }
        int median = 0;
        for (int below = counts[0]; 2 * below < observed.length; below += counts[median]) {
            median++;
        }
        return median;
    }

    /** The picture's width and height, then each block's grey level, then each block's votes. */
    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES + 2 * greys.length);
        return out.putInt(width).putInt(height).put(greys).put(votes).array();
    }

    /** Reads what {@link #toBytes} wrote. Empty if that is damaged. */
    public static Optional<BackgroundModel> read(ByteBuffer in) {
        int width = in.getInt();
        int height = in.getInt();
        if (width < 1 || height < 1 || (long) width * height > Integer.MAX_VALUE) {
            return Optional.empty();
        }
        byte[] greys = new byte[BlockGrid.of(width, height, MAX_BLOCKS).count()];
        byte[] votes = new byte[greys.length];
        in.get(greys).get(votes);
        return Optional.of(new BackgroundModel(width, height, greys, votes));
    }
}

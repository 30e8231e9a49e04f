package io.meander.density;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a fixed camera sees when nothing moves. Each small square of pixels holds a running vote on its grey: a picture
 * that agrees adds a vote and nudges the grey, one that does not takes a vote away, and when none is left its grey takes
 * over. Unlike a running mean, this leaves no trail behind what passes. Immutable and internal.
 */
public final class Background {
    /** Of no size, so that the first picture replaces it. */
    public static final Background UNKNOWN = new Background(0, 0, new byte[0], new byte[0]);

    /** The most squares, each of which takes two bytes of a stream's state. With fewer, outlines come out coarse. */
    private static final int MOST_SQUARES = 1 << 17;

    /** The frames after which a thing that has stopped is background. Fewer hollow out slow movers; more keep ghosts. */
    private static final int MOST_VOTES = 60;

    /** Greys agree within this many levels of 255, or within {@link #NOISE} times their median difference. */
    private static final int AGREEMENT = 12;

    /** That is four standard deviations of Gaussian noise. Lower sees specks; higher misses dim figures. */
    private static final int NOISE = 6;

    /** A median difference above this is no noise but another scene, whose background is learnt afresh. */
    private static final int NEW_SCENE = 12;

    /** The levels beyond agreement that make a full tone. With more, dim figures fade; with fewer, shadows are solid. */
    private static final float FULL_TONE = 48;

    private final int width;
    private final int height;
    private final byte[] greys;
    private final byte[] votes;

    /** What moves in one picture, and the background once that has been seen. */
    public record Sighting(Density motion, Background background) {}

    private Background(int width, int height, byte[] greys, byte[] votes) {
        this.width = width;
        this.height = height;
        this.greys = greys;
        this.votes = votes;
    }

    /** A picture of another size is a new scene, in which nothing moves yet. A raster of measurements is mass as it stands. */
    public Sighting see(Picture picture) {
        Density light = picture.lightness();
        if (picture instanceof MassImage) {
            return new Sighting(light, this);
        }
        Squares squares = Squares.of(light.width(), light.height(), MOST_SQUARES);
        byte[] seen = squares.greys(light);
        float[] tones = new float[seen.length];
        boolean isSameSize = light.width() == width && light.height() == height;
        Background next = isSameSize ? vote(seen, tones) : afresh(light.width(), light.height(), seen);
        return new Sighting(squares.spread(squares.withoutSpecks(tones)), next);
    }

    private static Background afresh(int width, int height, byte[] seen) {
        byte[] votes = new byte[seen.length];
        Arrays.fill(votes, (byte) 1);
        return new Background(width, height, seen, votes);
    }

    /** Also sets the {@code tones} of the squares that disagree. */
    private Background vote(byte[] seen, float[] tones) {
        int median = medianDifference(seen);
        int agreement = Math.max(AGREEMENT, NOISE * Math.min(median, NEW_SCENE / 2));
        byte[] newGreys = new byte[seen.length];
        byte[] newVotes = new byte[seen.length];
        for (int k = 0; k < seen.length; k++) {
            int difference = difference(seen, k);
            if (Math.abs(difference) <= agreement) {
                newGreys[k] = (byte) (greys[k] + Integer.signum(difference));
                newVotes[k] = (byte) Math.min(MOST_VOTES, votes[k] + 1);
            } else {
                tones[k] = Math.min(1, (Math.abs(difference) - agreement) / FULL_TONE);
                newGreys[k] = votes[k] > 0 ? greys[k] : seen[k];
                newVotes[k] = (byte) Math.max(0, votes[k] - 1);
            }
        }
        return median > NEW_SCENE ? afresh(width, height, seen) : new Background(width, height, newGreys, newVotes);
    }

    private int difference(byte[] seen, int square) {
        return (seen[square] & 255) - (greys[square] & 255);
    }

    private int medianDifference(byte[] seen) {
        int[] counts = new int[256];
        for (int k = 0; k < seen.length; k++) {
            counts[Math.abs(difference(seen, k))]++;
        }
        int median = 0;
        for (int below = counts[0]; 2 * below < seen.length; below += counts[median]) {
            median++;
        }
        return median;
    }

    /** The picture's width and height, then each square's grey, then each one's votes. */
    public byte[] toBytes() {
        return ByteBuffer.allocate(2 * Integer.BYTES + 2 * greys.length)
                .putInt(width)
                .putInt(height)
                .put(greys)
                .put(votes)
                .array();
    }

    /** Reads what {@link #toBytes} wrote. Empty if that is damaged. */
    public static Optional<Background> read(ByteBuffer in) {
        int width = in.getInt();
        int height = in.getInt();
        if (width < 1 || height < 1 || (long) width * height > Integer.MAX_VALUE) {
            return Optional.empty();
        }
        byte[] greys = new byte[Squares.of(width, height, MOST_SQUARES).count()];
        byte[] votes = new byte[greys.length];
        in.get(greys).get(votes);
        return Optional.of(new Background(width, height, greys, votes));
    }
}

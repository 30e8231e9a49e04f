package io.meander.plot;

import static io.meander.SpecChecks.require;

import io.meander.UserSetting;
import io.meander.fit.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.clustering.DoublePoint;
import org.hipparchus.clustering.KMeansPlusPlusClusterer;
import org.hipparchus.clustering.distance.EuclideanDistance;
import org.hipparchus.random.Well512a;

/**
 * The available pens: the given {@code colors} (0xRRGGBB) or, without any, up to {@code count} chosen for the picture.
 *
 * @param arePhysical whether they travel from mark to mark, so that reordering the marks is worth its time
 * @param areExplicit whether the user asked for them. Only then do curves without colour get a pen each
 */
public record PenSet(int count, List<Integer> colors, boolean arePhysical, boolean areExplicit) {
    /** As many as the carousel of a desktop plotter holds. */
    public static final PenSet DEFAULT = new PenSet(6, List.of(), true, false);

    private static final List<Integer> SCREEN_COLORS = IntStream.range(0, 64)
            .mapToObj(k -> 0x55 * ((k / 16) << 16 | (k / 4 % 4) << 8 | (k % 4)))
            .toList();
    /** For live views: a fixed palette with four levels per channel. One chosen for each frame would flicker. */
    static final PenSet SCREEN = new PenSet(SCREEN_COLORS.size(), SCREEN_COLORS, false, false);

    /** Bounds the time of dithering, which compares each point with each pen. */
    private static final int MAX_PENS = 64;

    /** The points whose colours are clustered. Fewer miss small patches of colour; more only cost time. */
    private static final int SAMPLES = 4096;

    private static final int ITERATIONS = 30;

    public PenSet {
        boolean isInRange = count >= 1 && count <= MAX_PENS;
        require(isInRange, UserSetting.PENS + " asks for " + count + " pens; use 1 to " + MAX_PENS);
        colors = List.copyOf(colors);
    }

    /** A number, or colours as #rrggbb with commas between them. */
    public static PenSet parse(String text) {
        if (text.strip().matches("\\d{1,5}")) {
            return new PenSet(Integer.parseInt(text.strip()), List.of(), true, true);
        }
        String advice = "give a number, or colours in quotes like \"#000000,#d02020\"";
        List<Integer> colors = new ArrayList<>();
        for (String word : text.split(",", -1)) {
            require(word.strip().matches("#?\\p{XDigit}{6}"), UserSetting.PENS + " is \"" + text + "\"; " + advice);
            colors.add(Integer.parseInt(word.strip().replace("#", ""), 16));
        }
        return new PenSet(colors.size(), colors, true, true);
    }

    /** The colours to draw with, in order. Chosen ones go from weak to strong, so that the strongest ends on top. */
    int[] palette(Trajectory trajectory) {
        if (!colors.isEmpty()) {
            return colors.stream().mapToInt(color -> color).toArray();
        }
        int samples = trajectory.spec().color() ? Math.min(SAMPLES, trajectory.size()) : 1;
        List<Integer> seen = IntStream.range(0, samples)
                .mapToObj(k -> trajectory.color((int) ((long) k * trajectory.size() / samples)))
                .toList();
        List<Integer> chosen = seen.stream().distinct().count() <= count ? seen : clusterCentres(seen);
        Comparator<Integer> byStrength = Comparator.comparingDouble(InkModel.of(trajectory)::strength);
        return chosen.stream().distinct().sorted(byStrength).mapToInt(c -> c).toArray();
    }

    private List<Integer> clusterCentres(List<Integer> seen) {
        List<DoublePoint> points = seen.stream()
                .map(color -> new DoublePoint(new int[] {color >> 16, color >> 8 & 255, color & 255}))
                .toList();
        return new KMeansPlusPlusClusterer<DoublePoint>(count, ITERATIONS, new EuclideanDistance(), new Well512a(0))
                .cluster(points).stream()
                        .map(cluster -> cluster.getCenter().getPoint())
                        .map(rgb -> (int) (Math.round(rgb[0]) << 16 | Math.round(rgb[1]) << 8 | Math.round(rgb[2])))
                        .toList();
    }
}

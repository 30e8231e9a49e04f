package io.meander.plot;

import static io.meander.SpecChecks.require;

import io.meander.UserSetting;
import java.util.Locale;
import java.util.Map;

/** A size of paper, in millimetres. One that {@code autoRotates} is landscape for a picture wider than tall. */
public record PaperSize(double width, double height, boolean autoRotates) {
    public static final PaperSize A4 = new PaperSize(210, 297, true);

    /** Up to here a coordinate in thousandths keeps within the 8 digits that GRBL reads. */
    private static final double MAX_SIDE = 50_000;

    private static final Map<String, PaperSize> NAMED = Map.of(
            "a0", new PaperSize(841, 1189, true),
            "a1", new PaperSize(594, 841, true),
            "a2", new PaperSize(420, 594, true),
            "a3", new PaperSize(297, 420, true),
            "a4", A4,
            "a5", new PaperSize(148, 210, true),
            "a6", new PaperSize(105, 148, true),
            "letter", new PaperSize(215.9, 279.4, true),
            "legal", new PaperSize(215.9, 355.6, true),
            "tabloid", new PaperSize(279.4, 431.8, true));

    public PaperSize {
        boolean isInRange = Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE;
        require(isInRange, "a side of " + UserSetting.PAPER + " is out of range; give sides from 1 mm to 50 m");
    }

    /** A name, or two lengths with an x between them. In 8x10in the unit is that of both. */
    public static PaperSize parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        if (NAMED.containsKey(lower)) {
            return NAMED.get(lower);
        }
        String[] sides = lower.split("[x×]", -1);
        String advice = "use A0 to A6, letter, legal, tabloid, or a size like 30x20cm";
        require(sides.length == 2, UserSetting.PAPER + " \"" + text + "\" is unknown; " + advice);
        PhysicalLength height = PhysicalLength.parse("the height of " + UserSetting.PAPER, sides[1]);
        PhysicalLength width = PhysicalLength.parse("the width of " + UserSetting.PAPER, sides[0]);
        width = width.unit().isEmpty() ? new PhysicalLength(width.number(), height.unit()) : width;
        return new PaperSize(width.millimetres(), height.millimetres(), false);
    }

    /** This size, fixed as landscape or as portrait. */
    public PaperSize oriented(boolean isLandscape) {
        boolean swaps = isLandscape != (width > height);
        return new PaperSize(swaps ? height : width, swaps ? width : height, false);
    }
}

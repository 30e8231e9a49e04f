package io.meander.plot;

import java.util.Locale;
import java.util.Map;

/**
 * A size of paper, in millimetres.
 *
 * @param turns whether it lies on its side for a picture that is wider than tall
 */
public record Paper(double width, double height, boolean turns) {
    public static final Paper A4 = new Paper(210, 297, true);

    /** Up to here a coordinate in thousandths keeps within the 8 digits that GRBL reads. */
    private static final double LONGEST_SIDE = 50_000;

    private static final Map<String, Paper> NAMED = Map.of(
            "a0", new Paper(841, 1189, true),
            "a1", new Paper(594, 841, true),
            "a2", new Paper(420, 594, true),
            "a3", new Paper(297, 420, true),
            "a4", A4,
            "a5", new Paper(148, 210, true),
            "a6", new Paper(105, 148, true),
            "letter", new Paper(215.9, 279.4, true),
            "legal", new Paper(215.9, 355.6, true),
            "tabloid", new Paper(279.4, 431.8, true));

    public Paper {
        Rules.require(
                Math.min(width, height) >= 1 && Math.max(width, height) <= LONGEST_SIDE,
                "a side of --paper is out of range; give sides from 1 mm to 50 m");
    }

    /** A name, or two lengths with an x between them. In 8x10in the unit is that of both. */
    public static Paper parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        Paper named = NAMED.get(lower);
        if (named != null) {
            return named;
        }
        String[] sides = lower.split("[x×]", -1);
        Rules.require(
                sides.length == 2,
                "--paper \"" + text + "\" is unknown; use A0 to A6, letter, legal, tabloid, or a size like 30x20cm");
        Length height = Length.parse("the height of --paper", sides[1]);
        Length width = Length.parse("the width of --paper", sides[0]);
        width = width.unit().isEmpty() ? new Length(width.number(), height.unit()) : width;
        return new Paper(width.millimetres(), height.millimetres(), false);
    }

    /** This paper, fixed with its long side across or upright. */
    public Paper turned(boolean isLandscape) {
        return isLandscape == (width > height) ? new Paper(width, height, false) : new Paper(height, width, false);
    }
}

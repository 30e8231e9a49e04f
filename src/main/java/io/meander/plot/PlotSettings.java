package io.meander.plot;

/**
 * The settings for drawing a trajectory.
 *
 * @param isOnPaper whether an SVG is laid out on the sheet, as G-code and HPGL always are, or stays in pixels
 * @param showsPen whether a PNG, and an SVG in pixels, show the sheet's pen instead of matching the picture's tones
 * @param tolerance how far an SVG's Béziers may deviate, in that SVG's unit; 0 for straight segments
 * @param pngScale a PNG's size, as a multiple of the picture's
 */
public record PlotSettings(
        SheetSetup sheet,
        boolean isOnPaper,
        boolean showsPen,
        PenSet pens,
        double tolerance,
        double pngScale,
        GcodeMachine machine) {
    public static final PlotSettings DEFAULT =
            new PlotSettings(SheetSetup.DEFAULT, false, false, PenSet.DEFAULT, 0, 1, GcodeMachine.DEFAULT);

    /** For showing a stream as it moves: quick to write, and in colours that stay the same. */
    public static final PlotSettings LIVE =
            new PlotSettings(SheetSetup.DEFAULT, false, false, PenSet.SCREEN, 0, 1, GcodeMachine.DEFAULT);

    /** The page of an SVG of a picture of this many pixels. */
    public PageLayout svgPage(int width, int height) {
        return isOnPaper ? sheet.pageFor(width, height) : PageLayout.ofPixels(width, height);
    }
}

package io.meander.plot;

/**
 * All that decides how a trajectory is drawn.
 *
 * @param isOnPaper whether an SVG is laid on the sheet, as a machine's drawing always is, or stays in pixels
 * @param showsPen whether a PNG, and an SVG in pixels, show the sheet's pen instead of matching the picture's tones
 * @param tolerance how far an SVG's Béziers may stray, in that SVG's unit; 0 for straight segments
 * @param pngScale a PNG's size, as a multiple of the picture's
 */
public record Settings(
        Sheet sheet,
        boolean isOnPaper,
        boolean showsPen,
        Pens pens,
        double tolerance,
        double pngScale,
        Machine machine) {
    public static final Settings DEFAULT =
            new Settings(Sheet.DEFAULT, false, false, Pens.DEFAULT, 0, 1, Machine.DEFAULT);

    /** For showing a stream as it moves: quick to write, and in colours that stay the same. */
    public static final Settings LIVE = new Settings(Sheet.DEFAULT, false, false, Pens.SCREEN, 0, 1, Machine.DEFAULT);

    /** The page of an SVG of a picture of this many pixels. */
    public Page svgPage(int width, int height) {
        return isOnPaper ? sheet.pageFor(width, height) : Page.ofPixels(width, height);
    }
}

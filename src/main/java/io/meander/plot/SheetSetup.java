package io.meander.plot;

import static io.meander.SpecChecks.require;

import io.meander.UserSetting;

/** The paper, the margin on each side of it and the width of the pen's line, in millimetres. */
public record SheetSetup(PaperSize paper, double margin, double penWidth) {
    public static final SheetSetup DEFAULT = new SheetSetup(PaperSize.A4, 10, 0.5);

    /** Ten times the precision of the coordinates that are written. */
    private static final double MIN_PEN_WIDTH = 0.01;

    public SheetSetup {
        double side = Math.min(paper.width(), paper.height());
        String orLargerPaper = ", or larger " + UserSetting.PAPER;
        String noRoom = "margins of " + (float) margin + " mm leave no room on paper with a side of " + (float) side
                + " mm; use a " + UserSetting.MARGIN + " under " + (float) (side / 2) + " mm";
        require(2 * margin < side, noRoom + orLargerPaper);
        boolean isWideEnough = penWidth >= MIN_PEN_WIDTH;
        require(isWideEnough, UserSetting.PEN_WIDTH + " is under 0.01 mm; give the width of the pen's line");
        String tooWide = "a pen of " + (float) penWidth + " mm is too wide for the " + (float) (side - 2 * margin)
                + " mm between the margins; use a smaller " + UserSetting.PEN_WIDTH + " or " + UserSetting.MARGIN;
        require(penWidth < side - 2 * margin, tooWide + orLargerPaper);
    }

    /** The page on which a picture of this many pixels is centred, as large as the margins allow. */
    public PageLayout pageFor(int width, int height) {
        PaperSize laid = paper.autoRotates() ? paper.oriented(width > height) : paper;
        double scale = Math.min((laid.width() - 2 * margin) / width, (laid.height() - 2 * margin) / height);
        double left = (laid.width() - scale * width) / 2;
        double top = (laid.height() - scale * height) / 2;
        return new PageLayout(PageLayout.round(laid.width()), PageLayout.round(laid.height()), left, top, scale, true);
    }
}

package io.meander.cli.option;

import io.meander.cli.console.UsageException;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.BezierFitter;
import io.meander.plot.GcodeMachine;
import io.meander.plot.PaperSize;
import io.meander.plot.PenSet;
import io.meander.plot.PhysicalLength;
import io.meander.plot.PlotSettings;
import io.meander.plot.SheetSetup;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to draw a trajectory: paper, pens and machine. */
public final class PlotOptions {
    /** The laser's default share of full power. It is low, since too faint a first try spoils less than a burnt one. */
    private static final double DEFAULT_POWER = 0.3;

    private static final int DEFAULT_MAX_POWER = 1000;

    @Option(
            names = "--paper",
            paramLabel = "SIZE",
            order = 50,
            description = "A0 to A6, letter, legal, tabloid, or a size like 30x20cm. Makes an SVG one for a plotter"
                    + " (default for G-code and HPGL: A4).")
    private @Nullable String paper;

    @Option(
            names = "--orientation",
            paramLabel = "SIDE",
            order = 51,
            description = "portrait or landscape (default: a named size suits the picture).")
    private @Nullable String orientation;

    @Option(
            names = "--margin",
            paramLabel = "LENGTH",
            order = 52,
            description = "On each side, in mm, cm or in (default: 10mm).")
    private @Nullable String margin;

    @Option(
            names = "--pen-width",
            paramLabel = "LENGTH",
            order = 53,
            description = "Of the pen's line (default: 0.5mm). A PNG then shows what that pen draws.")
    private @Nullable String penWidth;

    @Option(
            names = "--pens",
            paramLabel = "N|COLORS",
            order = 54,
            description = "How many colours to pick, or your own, like \"#000000,#d02020\" (default: 6)."
                    + " Without --color, several curves take these pens in turn.")
    private @Nullable String pens;

    @Option(
            names = "--smooth",
            paramLabel = "TOLERANCE",
            order = 55,
            description = "Writes an SVG's lines as cubic curves that stray at most this far: a length with --paper,"
                    + " else pixels.")
    private @Nullable String smooth;

    @Option(
            names = "--png-scale",
            paramLabel = "FACTOR",
            order = 56,
            description = "A PNG's size, as a multiple of the input's (default: 1).")
    private double pngScale = 1;

    @Option(
            names = "--feed",
            paramLabel = "MM/MIN",
            order = 60,
            description = "G-code's speed while it draws (default: 3000).")
    private double feed = GcodeMachine.DEFAULT.feed();

    @Option(
            names = "--pen-up",
            paramLabel = "GCODE",
            order = 61,
            description = "A line that lifts the pen; repeat it for more (default: G0 Z3).")
    private @Nullable List<String> penUp;

    @Option(
            names = "--pen-down",
            paramLabel = "GCODE",
            order = 62,
            description = "A line that lowers it (default: G1 Z0).")
    private @Nullable List<String> penDown;

    @Option(
            names = "--pen-up-delay",
            paramLabel = "SECONDS",
            order = 63,
            description = "The wait after lifting (default: 0.15).")
    private @Nullable Double penUpDelay;

    @Option(
            names = "--pen-down-delay",
            paramLabel = "SECONDS",
            order = 64,
            description = "The wait after lowering (default: 0.15).")
    private @Nullable Double penDownDelay;

    @Option(names = "--laser", order = 65, description = "G-code for a laser instead of a pen.")
    private boolean laser;

    @Option(
            names = "--power",
            paramLabel = "S",
            order = 66,
            description = "The laser's S value (default: 30%% of --max-power).")
    private @Nullable Integer power;

    @Option(
            names = "--max-power",
            paramLabel = "S",
            order = 67,
            description = "The S value of full power (default: 1000).")
    private @Nullable Integer maxPower;

    /** Whether the drawing is meant for a real pen or laser. */
    public boolean isPhysical(List<TrajectoryFormat> formats) {
        return paper != null || penWidth != null || formats.stream().anyMatch(TrajectoryFormat::isForMachine);
    }

    public double pngScale() {
        return pngScale;
    }

    /** Validates the flags and returns the settings. Call it before the work begins. */
    public PlotSettings resolve() {
        boolean isFactor = pngScale > 0 && Double.isFinite(pngScale);
        UsageException.require(isFactor, "--png-scale is " + pngScale + "; give a factor above 0, such as 4");
        SheetSetup sheet = new SheetSetup(
                paper(),
                millimetres("--margin", margin, SheetSetup.DEFAULT.margin()),
                millimetres("--pen-width", penWidth, SheetSetup.DEFAULT.penWidth()));
        PenSet penSet = pens == null ? PenSet.DEFAULT : PenSet.parse(pens);
        return new PlotSettings(
                sheet, paper != null, penWidth != null, penSet, tolerance(), pngScale, laser ? laser() : plotter());
    }

    private PaperSize paper() {
        PaperSize size = paper == null ? SheetSetup.DEFAULT.paper() : PaperSize.parse(paper);
        if (orientation == null) {
            return size;
        }
        boolean isLandscape = orientation.equalsIgnoreCase("landscape");
        boolean isKnown = isLandscape || orientation.equalsIgnoreCase("portrait");
        UsageException.require(isKnown, "--orientation is \"" + orientation + "\"; use portrait or landscape");
        return size.oriented(isLandscape);
    }

    private static double millimetres(String name, @Nullable String text, double otherwise) {
        return text == null ? otherwise : PhysicalLength.parse(name, text).millimetres();
    }

    private double tolerance() {
        if (smooth == null) {
            return 0;
        }
        PhysicalLength tolerance = PhysicalLength.parse("--smooth", smooth);
        UsageException.require(
                paper != null || tolerance.unit().isEmpty(),
                "--smooth is in " + tolerance.unit() + ", but the SVG is in pixels; add --paper, or drop the unit");
        UsageException.require(
                tolerance.millimetres() >= BezierFitter.MIN_TOLERANCE,
                "--smooth is finer than the SVG's numbers; use at least " + BezierFitter.MIN_TOLERANCE);
        return tolerance.millimetres();
    }

    private GcodeMachine plotter() {
        boolean hasPower = power != null || maxPower != null;
        UsageException.require(!hasPower, "--power and --max-power are for a laser; add --laser, or remove them");
        return new GcodeMachine.PenPlotter(
                feed,
                Objects.requireNonNullElse(penUp, GcodeMachine.DEFAULT.up()),
                Objects.requireNonNullElse(penDown, GcodeMachine.DEFAULT.down()),
                Objects.requireNonNullElse(penUpDelay, GcodeMachine.DEFAULT.upDelay()),
                Objects.requireNonNullElse(penDownDelay, GcodeMachine.DEFAULT.downDelay()));
    }

    private GcodeMachine laser() {
        UsageException.require(
                penUp == null && penDown == null && penUpDelay == null && penDownDelay == null,
                "a laser has no pen to lift; remove --laser, or --pen-up, --pen-down and their delays");
        int full = Objects.requireNonNullElse(maxPower, DEFAULT_MAX_POWER);
        UsageException.require(full >= 1, "--max-power is " + full + "; give the machine's $30, such as 1000");
        return new GcodeMachine.Laser(feed, power == null ? (int) Math.ceil(DEFAULT_POWER * full) : power, full);
    }
}

package io.meander.cli.option;

import io.meander.density.Density;
import io.meander.fit.Spec;
import io.meander.plot.InkBudget;
import io.meander.plot.PageLayout;
import io.meander.plot.SheetSetup;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** Chooses how much to draw for a given pen and paper, if the user has not said, and prints the choice. */
public final class PenSizing {
    private PenSizing() {}

    /** Whether nothing in the spec says how much to draw. */
    public static boolean isLeftOpenBy(SpecOptions spec) throws IOException {
        return !(spec.has("points") || spec.has("length") || spec.has("maxStep") || spec.has("maxAccel"));
    }

    /** Prints the choice as the flags that would repeat it. A density without mass is left for the fit to refuse. */
    public static Spec choose(Spec given, Density density, SheetSetup sheet, int maxPoints, PrintWriter err) {
        if (density.total() == 0) {
            return given;
        }
        Spec spec = InkBudget.sizeSpec(given, density, sheet, maxPoints);
        PageLayout page = sheet.pageFor(density.width(), density.height());
        err.println("For a pen of " + formatDecimal(sheet.penWidth()) + " mm on " + formatDecimal(page.width()) + " x "
                + formatDecimal(page.height()) + " mm, chose --points " + spec.points()
                + flag("--length", spec.length())
                + flag("--min-radius", spec.minRadius())
                + flag("--dash-length", spec.dashLength())
                + (spec.points() == maxPoints ? "; --max-points allows no more" : ""));
        return spec;
    }

    private static String flag(String name, OptionalDouble value) {
        return value.isPresent() ? " " + name + " " + formatDecimal(value.getAsDouble()) : "";
    }

    private static String formatDecimal(double value) {
        BigDecimal shortest = new BigDecimal(Float.toString((float) value));
        return shortest.stripTrailingZeros().toPlainString();
    }
}

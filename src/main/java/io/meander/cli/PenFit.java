package io.meander.cli;

import io.meander.density.Density;
import io.meander.fit.Spec;
import io.meander.plot.Page;
import io.meander.plot.Sheet;
import io.meander.plot.Sizing;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** Suits a spec to a pen and its paper, where the user has left that open, and says what it chose. */
final class PenFit {
    private PenFit() {}

    /** Whether nothing in the spec says how much to draw. */
    static boolean isOpen(SpecOptions spec) throws IOException {
        return !(spec.has("points") || spec.has("length") || spec.has("maxStep") || spec.has("maxAccel"));
    }

    /** A density without mass is left for the fit to refuse. The choice is told as flags that would repeat it. */
    static Spec choose(Spec given, Density density, Sheet sheet, int maxPoints, PrintWriter err) {
        if (density.total() == 0) {
            return given;
        }
        Spec spec = Sizing.choose(given, density, sheet, maxPoints);
        Page page = sheet.pageFor(density.width(), density.height());
        err.println("For a pen of " + plain(sheet.penWidth()) + " mm on " + plain(page.width()) + " x "
                + plain(page.height()) + " mm, chose --points " + spec.points()
                + flag("--length", spec.length())
                + flag("--min-radius", spec.minRadius())
                + flag("--dash-length", spec.dashLength())
                + (spec.points() == maxPoints ? "; --max-points allows no more" : ""));
        return spec;
    }

    private static String flag(String name, OptionalDouble value) {
        return value.isPresent() ? " " + name + " " + plain(value.getAsDouble()) : "";
    }

    private static String plain(double value) {
        return new BigDecimal(Float.toString((float) value))
                .stripTrailingZeros()
                .toPlainString();
    }
}

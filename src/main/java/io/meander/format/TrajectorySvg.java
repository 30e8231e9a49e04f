package io.meander.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.util.Locale;

/** A trajectory as an SVG picture in the input's pixels: one path for a curve, or a circle for each dot. */
final class TrajectorySvg {
    private TrajectorySvg() {}

    static byte[] write(Trajectory trajectory) {
        Pen pen = Pen.of(trajectory);
        String ink = pen.isLight() ? "white" : "black";
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d">
                <rect width="%1$d" height="%2$d" fill="%3$s"/>
                """, trajectory.width(), trajectory.height(), pen.isLight() ? "black" : "white"));
        if (trajectory.spec().shape() == Spec.Shape.CURVE) {
            svg.append("<g fill=\"none\" stroke=\"" + ink + "\" stroke-width=\"" + Decimals.of(pen.width())
                    + "\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
            appendPath(trajectory, svg);
        } else {
            svg.append("<g fill=\"" + ink + "\">\n");
            appendCircles(trajectory, Decimals.of(pen.width() / 2), svg);
        }
        return svg.append("</g>\n</svg>\n").toString().getBytes(UTF_8);
    }

    private static void appendPath(Trajectory trajectory, StringBuilder svg) {
        svg.append("<path d=\"");
        for (int i = 0; i < trajectory.size(); i++) {
            Decimals.append(svg.append(i == 0 ? 'M' : 'L'), trajectory.x(i));
            Decimals.append(svg.append(' '), trajectory.y(i));
        }
        svg.append("\"/>\n");
    }

    private static void appendCircles(Trajectory trajectory, String radius, StringBuilder svg) {
        for (int i = 0; i < trajectory.size(); i++) {
            Decimals.append(svg.append("<circle cx=\""), trajectory.x(i));
            Decimals.append(svg.append("\" cy=\""), trajectory.y(i));
            svg.append("\" r=\"").append(radius).append("\"/>\n");
        }
    }
}

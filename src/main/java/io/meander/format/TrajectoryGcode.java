package io.meander.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.fit.Trajectory;
import io.meander.plot.Layer;
import io.meander.plot.Machine;
import io.meander.plot.Page;
import io.meander.plot.Pens;
import io.meander.plot.Plot;
import io.meander.plot.Settings;
import io.meander.plot.Stroke;
import java.util.List;
import java.util.regex.Pattern;

/** A trajectory as G-code for GRBL, in absolute millimetres from the page's bottom left corner, with y upwards. */
final class TrajectoryGcode {
    private static final String MODES = "G21\nG90\nG94\n";

    /** The words that undo those modes: inches, relative moves, and feeds as inverse times. */
    private static final Pattern OTHER_MODE = Pattern.compile("(?i)G *0*(20|91|93)(?!\\d)");

    private static final Pens BEAM = new Pens(1, List.of(0), true, false);

    private final StringBuilder code = new StringBuilder();
    private final Plot plot;
    private final String feed;

    private TrajectoryGcode(Trajectory trajectory, Settings settings) {
        plot = new Plot(trajectory, settings.sheet());
        feed = "F" + Decimals.of(Page.round(settings.machine().feed()));
        code.append("; Meander, on " + Decimals.of(plot.page().width()) + " x "
                + Decimals.of(plot.page().height()) + " mm from the bottom left corner\n" + MODES + feed + "\n");
    }

    static byte[] write(Trajectory trajectory, Settings settings) {
        TrajectoryGcode writer = new TrajectoryGcode(trajectory, settings);
        if (settings.machine() instanceof Machine.Plotter plotter) {
            writer.draw(Layer.of(trajectory, settings.pens()), plotter);
        } else if (settings.machine() instanceof Machine.Laser laser) {
            writer.burn(Layer.of(trajectory, BEAM).get(0), laser);
        }
        return writer.code.append("M2\n").toString().getBytes(US_ASCII);
    }

    /** Each pen ends at the origin, where the machine waits for the next. The user's lines may have changed the feed. */
    private void draw(List<Layer> layers, Machine.Plotter plotter) {
        String up = lines(plotter.up(), plotter.upDelay());
        String down = lines(plotter.down(), plotter.downDelay());
        String pause = "";
        code.append(up);
        for (Layer layer : layers) {
            Decimals.appendColor(code.append("; Pen " + layer.pen() + ": "), layer.color())
                    .append('\n')
                    .append(pause);
            for (int[] run : layer.runs()) {
                trace(plot.stroke(layer, run), "\n" + down, " " + feed + "\n");
                code.append(up);
            }
            code.append("G0 X0 Y0\n");
            pause = "M0\n";
        }
    }

    /** Travel is at S0, so the beam is off there even if the machine is not in laser mode. */
    private void burn(Layer layer, Machine.Laser laser) {
        code.append("; Needs laser mode, $32=1\nM4 S0\n");
        for (int[] run : layer.runs()) {
            trace(plot.stroke(layer, run), " S0\n", " S" + laser.power() + "\n");
        }
        code.append("M5 S0\nG0 X0 Y0\n");
    }

    private String lines(List<String> commands, double delay) {
        String lines = String.join("\n", commands) + "\n";
        return lines
                + (OTHER_MODE.matcher(lines).find() ? MODES + feed + "\n" : "")
                + (delay > 0 ? "G4 P" + Decimals.of(Page.round(delay)) + "\n" : "");
    }

    /** With the ends of two lines: that of the travel to the stroke, and that of its first segment. */
    private void trace(Stroke stroke, String afterTravel, String afterFirst) {
        for (int k = 0; k < stroke.size(); k++) {
            Decimals.append(code.append(k == 0 ? "G0 X" : "G1 X"), stroke.x[k]);
            Decimals.append(code.append(" Y"), Page.round(plot.page().height() - stroke.y[k]));
            code.append(k == 0 ? afterTravel : k == 1 ? afterFirst : "\n");
        }
    }
}

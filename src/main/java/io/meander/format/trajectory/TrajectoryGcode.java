package io.meander.format.trajectory;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.fit.Trajectory;
import io.meander.format.text.DecimalText;
import io.meander.plot.GcodeMachine;
import io.meander.plot.PageLayout;
import io.meander.plot.PenLayer;
import io.meander.plot.PenPathBuilder;
import io.meander.plot.PenSet;
import io.meander.plot.PenStroke;
import io.meander.plot.PlotSettings;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a trajectory as G-code for GRBL, in absolute millimetres from the bottom left corner, with y upwards. */
record TrajectoryGcode(PenPathBuilder plot, String feed, StringBuilder code) {
    private static final String MODES = "G21\nG90\nG94\n";

    /** Matches commands that leave {@link #MODES}: inches, relative moves, and inverse-time feed. */
    private static final Pattern OTHER_MODE = Pattern.compile("(?i)G *0*(20|91|93)(?!\\d)");

    private static final PenSet LASER_PEN = new PenSet(1, List.of(0), true, false);

    static byte[] write(Trajectory trajectory, PlotSettings settings) {
        PenPathBuilder plot = new PenPathBuilder(trajectory, settings.sheet());
        PageLayout page = plot.page();
        GcodeMachine machine = settings.machine();
        String feed = "F" + DecimalText.format(PageLayout.round(machine.feed()));
        String size = DecimalText.format(page.width()) + " x " + DecimalText.format(page.height());
        String header = "; Meander, on " + size + " mm from the bottom left corner\n" + MODES + feed + "\n";
        TrajectoryGcode writer = new TrajectoryGcode(plot, feed, new StringBuilder(header));
        if (machine instanceof GcodeMachine.PenPlotter plotter) {
            writer.draw(PenLayer.of(trajectory, settings.pens()), plotter);
        } else if (machine instanceof GcodeMachine.Laser laser) {
            writer.burn(PenLayer.of(trajectory, LASER_PEN).get(0), laser);
        }
        return writer.code.append("M2\n").toString().getBytes(US_ASCII);
    }

    /** The machine pauses at the origin between pens. Each stroke sets the feed, which pen commands may change. */
    private void draw(List<PenLayer> layers, GcodeMachine.PenPlotter plotter) {
        String up = userCommands(plotter.up(), plotter.upDelay());
        String down = userCommands(plotter.down(), plotter.downDelay());
        String pause = "";
        code.append(up);
        for (PenLayer layer : layers) {
            code.append("; Pen " + layer.pen() + ": " + DecimalText.formatColor(layer.color()) + "\n" + pause);
            for (int[] run : layer.runs()) {
                appendStroke(plot.stroke(layer, run), "\n" + down, " " + feed + "\n");
                code.append(up);
            }
            code.append("G0 X0 Y0\n");
            pause = "M0\n";
        }
    }

    /** Travel moves have S0, so the beam is off during them even if the machine is not in laser mode. */
    private void burn(PenLayer layer, GcodeMachine.Laser laser) {
        code.append("; Needs laser mode, $32=1\nM4 S0\n");
        for (int[] run : layer.runs()) {
            appendStroke(plot.stroke(layer, run), " S0\n", " S" + laser.power() + "\n");
        }
        code.append("M5 S0\nG0 X0 Y0\n");
    }

    private String userCommands(List<String> commands, double delay) {
        String lines = String.join("\n", commands) + "\n";
        return lines
                + (OTHER_MODE.matcher(lines).find() ? MODES + feed + "\n" : "")
                + (delay > 0 ? "G4 P" + DecimalText.format(PageLayout.round(delay)) + "\n" : "");
    }

    /** {@code afterTravel} ends the line that moves to the stroke, and {@code afterFirst} that of its first segment. */
    private void appendStroke(PenStroke stroke, String afterTravel, String afterFirst) {
        for (int k = 0; k < stroke.size(); k++) {
            DecimalText.append(code.append(k == 0 ? "G0 X" : "G1 X"), stroke.x[k]);
            DecimalText.append(code.append(" Y"), PageLayout.round(plot.page().height() - stroke.y[k]));
            code.append(k == 0 ? afterTravel : k == 1 ? afterFirst : "\n");
        }
    }
}

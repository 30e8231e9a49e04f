package io.meander.format.trajectory;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.fit.Trajectory;
import io.meander.plot.PlotSettings;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** What a machine leaves on a page: lines in the order of drawing, seen from the top left corner with y downwards. */
final class PlottedPage {
    final List<PlottedLine> lines = new ArrayList<>();

    record PlottedLine(int pen, List<Coordinate> points) {
        Coordinate first() {
            return points.get(0);
        }

        Coordinate last() {
            return points.get(points.size() - 1);
        }

        double length() {
            double length = 0;
            for (int k = 1; k < points.size(); k++) {
                length += points.get(k).distance(points.get(k - 1));
            }
            return length;
        }
    }

    /** Writes a trajectory and has it drawn on a page of the given height in millimetres. */
    static PlottedPage of(TrajectoryFormat format, Trajectory trajectory, PlotSettings settings, double height) {
        byte[] file = format.write(trajectory, settings);
        return switch (format) {
            case GCODE -> new GrblSimulator(new String(file, UTF_8), height).drawn;
            case HPGL -> HpglSimulator.run(new String(file, UTF_8), height);
            default -> new PlotterSvgReader(file).drawn();
        };
    }

    void begin(int pen, Coordinate at) {
        lines.add(new PlottedLine(pen, new ArrayList<>(List.of(at))));
    }

    void extend(Coordinate to) {
        lines.get(lines.size() - 1).points().add(to);
    }

    Envelope extent() {
        Envelope extent = new Envelope();
        lines.forEach(line -> line.points().forEach(extent::expandToInclude));
        return extent;
    }

    /** The distance that the lifted pen travels between lines. */
    double travel() {
        double travel = 0;
        for (int k = 1; k < lines.size(); k++) {
            travel += lines.get(k).first().distance(lines.get(k - 1).last());
        }
        return travel;
    }
}

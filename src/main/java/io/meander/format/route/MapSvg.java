package io.meander.format.route;

import io.meander.format.text.DecimalText;
import io.meander.format.text.XmlWriter;
import io.meander.patrol.map.MapMark;
import io.meander.patrol.map.RouteMap;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a route map as SVG, with a group for each layer. Text is drawn as paths, with the words in an aria-label. */
final class MapSvg {
    /** The SVG command and its number of arguments, indexed by {@link PathIterator}'s segment type. */
    private static final String COMMANDS = "MLQCZ";

    private static final int[] ARGUMENT_COUNTS = {2, 2, 4, 6, 0};

    private MapSvg() {}

    static byte[] write(RouteMap map, Optional<String> warnings) {
        String width = Integer.toString(map.width());
        String height = Integer.toString(map.height());
        String box = "0 0 " + width + " " + height;
        XmlWriter svg = new XmlWriter()
                .begin("svg", "xmlns", "http://www.w3.org/2000/svg", "width", width, "height", height, "viewBox", box);
        warnings.ifPresent(text -> svg.textElement("desc", text));
        // The nested svg clips the map. A viewer with another aspect ratio would show what lies outside it.
        svg.begin("svg", "width", width, "height", height);
        svg.begin("g", "fill-rule", "evenodd", "stroke-linecap", "round", "stroke-linejoin", "round");
        for (RouteMap.MapLayer layer : map.layers()) {
            String outline = pathData(layer.clip());
            if (!outline.isEmpty() && !layer.marks().isEmpty()) {
                String clip = layer.name() + "-clip";
                svg.begin("clipPath", "id", clip);
                svg.emptyElement("path", "clip-rule", "evenodd", "d", outline).end();
                svg.begin("g", "id", layer.name(), "clip-path", "url(#" + clip + ")");
                layer.marks().forEach(mark -> write(svg, mark));
                svg.end();
            }
        }
        return svg.finish();
    }

    private static void write(XmlWriter svg, MapMark mark) {
        String color = DecimalText.formatColor(mark.color());
        List<String> attributes = new ArrayList<>(List.of("fill", mark.width() > 0 ? "none" : color));
        if (mark.width() > 0) {
            attributes.addAll(List.of("stroke", color, "stroke-width", DecimalText.format(round(mark.width()))));
        }
        if (mark.opacity() < 1) {
            attributes.addAll(List.of("opacity", DecimalText.format(round(mark.opacity()))));
        }
        if (!mark.text().isEmpty()) {
            attributes.addAll(List.of("role", "img", "aria-label", mark.text()));
        }
        String path = pathData(mark.shape());
        if (!path.isEmpty()) {
            attributes.addAll(List.of("d", path));
            svg.emptyElement("path", attributes.toArray(String[]::new));
        }
    }

    private static String pathData(Shape shape) {
        StringBuilder text = new StringBuilder();
        double[] numbers = new double[6];
        for (PathIterator segments = shape.getPathIterator(null); !segments.isDone(); segments.next()) {
            int type = segments.currentSegment(numbers);
            text.append(COMMANDS.charAt(type));
            for (int k = 0; k < ARGUMENT_COUNTS[type]; k++) {
                DecimalText.append(text.append(k == 0 ? "" : " "), round(numbers[k]));
            }
        }
        return text.toString();
    }

    private static double round(double value) {
        return Math.round(100 * value) / 100.0;
    }
}

package io.meander.format.trajectory;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.locationtech.jts.geom.Coordinate;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Reads an SVG as plotting software does: by layers, with Béziers sampled densely. */
final class PlotterSvgReader {
    static final String INKSCAPE = "http://www.inkscape.org/namespaces/inkscape";

    private static final int SAMPLES = 64;

    final Element root;

    PlotterSvgReader(byte[] svg) {
        try {
            root = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(svg))
                    .getDocumentElement();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError(e);
        }
    }

    List<Element> all(String tag) {
        NodeList nodes = root.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    List<String> values(String tag, String attribute) {
        return all(tag).stream().map(element -> element.getAttribute(attribute)).toList();
    }

    static Coordinate[] points(String numbers) {
        double[] xy = Arrays.stream(numbers.split("[ ,]"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return IntStream.range(0, xy.length / 2)
                .mapToObj(k -> new Coordinate(xy[2 * k], xy[2 * k + 1]))
                .toArray(Coordinate[]::new);
    }

    PlottedPage drawn() {
        PlottedPage drawn = new PlottedPage();
        for (Element path : all("path")) {
            int pen = Integer.parseInt(((Element) path.getParentNode()).getAttributeNS(INKSCAPE, "label"));
            for (String command : path.getAttribute("d").split("(?=[A-Za-z])")) {
                switch (command.charAt(0)) {
                    case 'M' -> drawn.begin(pen, points(command.substring(1))[0]);
                    case 'L' -> drawn.extend(points(command.substring(1))[0]);
                    case 'Z' ->
                        drawn.extend(drawn.lines.get(drawn.lines.size() - 1).first());
                    case 'C' -> sample(drawn, points(command.substring(1)));
                    default -> throw new AssertionError(command);
                }
            }
        }
        return drawn;
    }

    private static void sample(PlottedPage drawn, Coordinate[] c) {
        Coordinate from = drawn.lines.get(drawn.lines.size() - 1).last();
        for (int k = 1; k <= SAMPLES; k++) {
            double t = (double) k / SAMPLES;
            double s = 1 - t;
            drawn.extend(new Coordinate(
                    s * s * s * from.x + 3 * s * s * t * c[0].x + 3 * s * t * t * c[1].x + t * t * t * c[2].x,
                    s * s * s * from.y + 3 * s * s * t * c[0].y + 3 * s * t * t * c[1].y + t * t * t * c[2].y));
        }
    }
}

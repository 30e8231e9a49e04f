package io.meander.patrol.map;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A single-stroke font with the characters that captions use, so that maps do not depend on installed fonts. */
record StrokeFont(double size, double weight, int color) {
    /**
     * Each line has a character and its strokes, with y up from the baseline: small letters are 10 high and capitals
     * 14. A slash lifts the pen. A point with a tilde is a corner that the stroke rounds off, from the point before it
     * to the point after it, or to half way if that is a corner too.
     */
    private static final String GLYPH_STROKES = """
            a .8,9 ~2,10 4,10 ~7,10 7,7 7,0 / 7,5.6 3.6,5.6 ~0,5.6 ~0,0 3,0 ~7,0 7,3.6
            b 0,14.5 0,0 / 0,5 ~0,10 ~8,10 ~8,0 ~0,0 0,5
            c 7,8.7 ~6,10 4.2,10 ~0,10 ~0,0 4.2,0 ~6,0 7,1.3
            d 8,14.5 8,0 / 8,5 ~8,10 ~0,10 ~0,0 ~8,0 8,5
            e 0,5.2 7.8,5.2 ~7.8,10 ~0,10 ~0,0 4.2,0 ~6,0 7.2,1.1
            f 5.2,14.5 4.6,14.5 ~1.8,14.5 1.8,11.5 1.8,0 / 0,10 5,10
            g 8,10 8,-.4 ~8,-4 4,-4 ~2,-4 .9,-3 / 8,5 ~8,10 ~0,10 ~0,0 ~8,0 8,5
            h 0,14.5 0,0 / 0,6 ~0,10 ~7.4,10 7.4,6.4 7.4,0
            i 0,10 0,0 / 0,13.6 0,14
            j 2,10 2,-2 ~2,-4 0,-4 / 2,13.6 2,14
            k 0,14.5 0,0 / 6.4,10 0,3.8 / 2.4,6 6.8,0
            l 0,14.5 0,2 ~0,0 1.8,0
            m 0,10 0,0 / 0,6.5 ~0,10 ~6,10 6,7 6,0 / 6,6.5 ~6,10 ~12,10 12,7 12,0
            n 0,10 0,0 / 0,6 ~0,10 ~7.4,10 7.4,6.4 7.4,0
            o 0,5 ~0,10 ~8.2,10 ~8.2,0 ~0,0 0,5
            p 0,10 0,-4 / 0,5 ~0,10 ~8,10 ~8,0 ~0,0 0,5
            q 8,10 8,-4 / 8,5 ~8,10 ~0,10 ~0,0 ~8,0 8,5
            r 0,10 0,0 / 0,6 ~0,10 4.4,10
            s 6.4,9 ~5.4,10 3.4,10 ~.2,10 ~.2,5.7 ~6.8,4.5 ~6.8,0 3.3,0 ~1.2,0 0,1.1
            t 1.7,13 1.7,2.6 ~1.7,0 4.2,0 5,0 / 0,10 5,10
            u 7.4,10 7.4,0 / 7.4,4 ~7.4,0 ~0,0 0,3.6 0,10
            v 0,10 3.8,0 7.6,10
            w 0,10 2.9,0 6,9.6 9.1,0 12,10
            x 0,10 7,0 / 7,10 0,0
            y 0,10 3.9,0 / 7.6,10 3.2,-2 ~2.4,-4 .6,-4
            z .2,10 6.8,10 0,0 7,0
            A 0,0 5.2,14 10.4,0 / 1.7,4.4 8.7,4.4
            B 0,7.4 4.2,7.4 ~8,7.4 ~8,14 4.2,14 0,14 0,0 4.6,0 ~8.6,0 ~8.6,7.4 4.2,7.4
            C 10.4,12.2 ~8.8,14 6.2,14 ~0,14 ~0,0 6.2,0 ~8.8,0 10.4,1.8
            D 0,0 0,14 3.8,14 ~10.2,14 ~10.2,0 3.8,0 0,0
            E 8,14 0,14 0,0 8,0 / 0,7.2 7,7.2
            F 8,14 0,14 0,0 / 0,7 7,7
            G 10.4,12.2 ~8.8,14 6.2,14 ~0,14 ~0,0 6,0 ~11,0 11,5 11,6.6 6.6,6.6
            H 0,14 0,0 / 9.6,14 9.6,0 / 0,7.2 9.6,7.2
            I 0,14 0,0
            J 6,14 6,3.4 ~6,0 ~0,0 0,3
            K 0,14 0,0 / 8.6,14 0,5 / 3,8 9,0
            L 0,14 0,0 7.6,0
            M 0,0 0,14 6,2 12,14 12,0
            N 0,0 0,14 9.6,0 9.6,14
            O 0,7 ~0,14 ~12,14 ~12,0 ~0,0 0,7
            P 0,0 0,14 4.2,14 ~8.4,14 ~8.4,5.8 4.2,5.8 0,5.8
            Q 0,7 ~0,14 ~12,14 ~12,0 ~0,0 0,7 / 7.6,3.4 11.8,-1.2
            R 0,0 0,14 4.2,14 ~8.4,14 ~8.4,6.2 4.2,6.2 0,6.2 / 4.6,6.2 8.6,0
            S 8.4,12.5 ~7,14 4.5,14 ~.3,14 ~.3,8 ~8.8,6.3 ~8.8,0 4.4,0 ~1.5,0 0,1.7
            T 0,14 10,14 / 5,14 5,0
            U 0,14 0,4.8 ~0,0 ~9.6,0 9.6,4.8 9.6,14
            V 0,14 5.2,0 10.4,14
            W 0,14 3.6,0 7.6,13.6 11.6,0 15.2,14
            X 0,14 9.6,0 / 9.6,14 0,0
            Y 0,14 5,6 10,14 / 5,6 5,0
            Z .2,14 9,14 0,0 9.2,0
            0 0,7 ~0,14 ~8,14 ~8,0 ~0,0 0,7
            1 .8,11.4 4.4,14 4.4,0 / .6,0 8,0
            2 .2,10.6 ~.2,14 ~7.6,14 7.6,10.4 ~7.6,8 5,5.4 0,0 8,0
            3 .6,12.6 ~1.8,14 4,14 ~7.5,14 ~7.5,7.4 3.2,7.4 ~8,7.4 ~8,0 3.9,0 ~1.3,0 0,1.5
            4 6.2,0 6.2,14 0,3.8 8.4,3.8
            5 7.2,14 1.2,14 .6,7.6 ~2,8.7 3.9,8.7 ~8,8.7 ~8,0 3.7,0 ~1.3,0 0,1.4
            6 7,13.3 ~6,14 4.8,14 ~0,14 0,6.5 0,4.4 ~0,0 ~8,0 ~8,8.7 ~0,8.7 0,4.4
            7 0,14 8,14 2.6,0
            8 4,7.5 ~.5,7.5 ~.5,14 ~7.5,14 ~7.5,7.5 4,7.5 ~0,7.5 ~0,0 ~8,0 ~8,7.5 4,7.5
            9 1,.7 ~2,0 3.2,0 ~8,0 8,7.5 8,9.6 ~8,14 ~0,14 ~0,5.3 ~8,5.3 8,9.6
            . 0,0 0,.4
            , .8,.5 0,-2.4
            : 0,0 0,.4 / 0,8.6 0,9
            ; .8,.5 0,-2.4 / .8,8.6 .8,9
            ' 0,14.5 0,11
            - 0,5.6 4.6,5.6
            + 0,6 8,6 / 4,2 4,10
            / 0,-2 5,14.5
            ( 3,15 ~0,12 ~0,0 3,-3
            ) 0,15 ~3,12 ~3,0 0,-3
            [ 3,15 0,15 0,-3 3,-3
            ] 0,15 3,15 3,-3 0,-3
            % 1.6,0 10.4,14 / 0,11 ~0,14 ~4.4,14 ~4.4,8 ~0,8 0,11 / 7.6,3 ~7.6,6 ~12,6 ~12,0 ~7.6,0 7.6,3
            ° 0,12 ~0,14 ~4,14 ~4,10 ~0,10 0,12
            ? 0,11 ~0,14 ~7,14 7,10.8 ~7,8.6 ~3.4,7 3.4,4.4 / 3.4,0 3.4,.4
            """;

    /** In glyph units: the font size, the gap after a glyph, and a space. */
    private static final double EM = 20;

    private static final double GAP = 3.5;
    private static final double SPACE = 4.6;

    /** The share of the way to a corner at which a Bézier's handle makes a quarter of an ellipse. */
    private static final double HANDLE = 0.56;

    private static final Map<Character, Path2D> GLYPHS = GLYPH_STROKES
            .lines()
            .collect(Collectors.toMap(line -> line.charAt(0), line -> parseGlyph(line.substring(2))));

    /** Lays out one line of text from the left end of its baseline. */
    MapMark layOut(double x, double y, String text) {
        Path2D strokes = new Path2D.Double();
        AffineTransform pen = new AffineTransform(size / EM, 0, 0, -size / EM, x + weight / 2, y - weight / 2);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) != ' ') {
                strokes.append(glyphOf(text.charAt(i)).getPathIterator(pen), false);
            }
            pen.translate(advance(text.charAt(i)), 0);
        }
        return new MapMark(strokes, color, 1, weight, text);
    }

    double width(String text) {
        return size / EM * (text.chars().mapToDouble(c -> advance((char) c)).sum() - GAP) + weight;
    }

    /** Lines that are no wider than {@code width}, unless one word is. */
    List<String> wrap(String text, double width) {
        List<String> lines = new ArrayList<>();
        for (String word : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && width(lines.get(last) + " " + word) <= width) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }

    private static double advance(char character) {
        return character == ' ' ? SPACE : glyphOf(character).getBounds2D().getMaxX() + GAP;
    }

    private static Shape glyphOf(char character) {
        Shape glyph = GLYPHS.get(character);
        return glyph == null ? glyphOf('?') : glyph;
    }

    private static Path2D parseGlyph(String strokes) {
        Path2D path = new Path2D.Double();
        for (String stroke : strokes.split(" / ", -1)) {
            String[] words = stroke.split(" ", -1);
            path.moveTo(parsePoint(words[0]).getX(), parsePoint(words[0]).getY());
            for (int k = 1; k < words.length; k++) {
                Point2D point = parsePoint(words[k]);
                if (words[k].startsWith("~")) {
                    Point2D end = between(point, parsePoint(words[k + 1]), words[k + 1].startsWith("~") ? 0.5 : 1);
                    Point2D first = between(path.getCurrentPoint(), point, HANDLE);
                    Point2D second = between(end, point, HANDLE);
                    path.curveTo(first.getX(), first.getY(), second.getX(), second.getY(), end.getX(), end.getY());
                } else if (!words[k - 1].startsWith("~")) {
                    path.lineTo(point.getX(), point.getY());
                }
            }
        }
        return path;
    }

    private static Point2D parsePoint(String word) {
        String[] numbers = word.replace("~", "").split(",", -1);
        return new Point2D.Double(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]));
    }

    private static Point2D between(Point2D from, Point2D to, double share) {
        return new Point2D.Double(
                from.getX() + share * (to.getX() - from.getX()), from.getY() + share * (to.getY() - from.getY()));
    }
}

package io.meander.patrol.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/** Paints a map into an anti-aliased image. */
public final class MapRasterizer {
    private MapRasterizer() {}

    /** The image has {@code scale} pixels for each of the map's. */
    public static BufferedImage render(RouteMap map, double scale) {
        int width = (int) Math.round(scale * map.width());
        int height = (int) Math.round(scale * map.height());
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.scale(width / (double) map.width(), height / (double) map.height());
        for (RouteMap.MapLayer layer : map.layers()) {
            canvas.setClip(layer.clip());
            layer.marks().forEach(mark -> paint(canvas, mark));
        }
        canvas.dispose();
        return image;
    }

    private static void paint(Graphics2D canvas, MapMark mark) {
        canvas.setColor(new Color((int) Math.round(255 * mark.opacity()) << 24 | mark.color(), true));
        if (mark.width() > 0) {
            canvas.setStroke(new BasicStroke((float) mark.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            canvas.draw(mark.shape());
        } else {
            canvas.fill(mark.shape());
        }
    }
}

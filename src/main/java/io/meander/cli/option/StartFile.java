package io.meander.cli.option;

import com.fasterxml.jackson.databind.node.IntNode;
import io.meander.cli.console.UsageException;
import io.meander.cli.input.InputFiles;
import io.meander.density.Picture;
import io.meander.engine.InputLimits;
import io.meander.engine.StartPoints;
import io.meander.fit.DrawnCurveProjection.DrawnCurve;
import io.meander.format.drawing.Drawing;
import io.meander.format.drawing.DrawingReader;
import java.io.IOException;
import java.nio.file.Path;

/** The points that {@code --start} names. */
public record StartFile(Drawing drawing) {
    /** Reads the file, and makes its counts of points and curves the defaults of {@code spec}. */
    public static StartFile read(Path file, SpecOptions spec, InputLimits limits) throws IOException {
        var twoPerDash = new InputLimits(limits.pixels(), (int) Math.min(Integer.MAX_VALUE, 2L * limits.points()));
        Drawing drawing = InputFiles.read(file, bytes -> DrawingReader.read(bytes, twoPerDash));
        int count = drawing.x().length;
        boolean isDashes = spec.hasValue("shape", "dashes");
        UsageException.require(
                drawing.isSampled() || !(isDashes || spec.hasValue("shape", "dots")),
                file + " is a drawing, which can start only a curve; give dots and dashes as JSON or CSV");
        UsageException.require(
                !isDashes || count % 2 == 0, file + " has " + count + " points; dashes need two each, their ends");
        if (drawing.isSampled()) {
            spec.setDefault("points", IntNode.valueOf(isDashes ? count / 2 : count));
            if (!isDashes && !spec.hasValue("shape", "dots")) {
                spec.setDefault("curves", IntNode.valueOf(drawing.starts().size()));
            }
        }
        return new StartFile(drawing);
    }

    /** Points without a page of their own are in the pixels of {@code picture}. */
    public StartPoints pointsFor(Picture picture) {
        Drawing.PageSize page = drawing.size().orElse(new Drawing.PageSize(picture.width(), picture.height()));
        var curve = new DrawnCurve(drawing.x(), drawing.y(), drawing.starts(), drawing.isSampled(), drawing.isClosed());
        return new StartPoints(curve, page.width(), page.height());
    }
}

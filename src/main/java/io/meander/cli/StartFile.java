package io.meander.cli;

import com.fasterxml.jackson.databind.node.IntNode;
import io.meander.density.Picture;
import io.meander.fit.Fitter;
import io.meander.fit.Projection;
import io.meander.fit.Projection.Target;
import io.meander.fit.Spec;
import io.meander.format.Drawings;
import io.meander.format.Drawn;
import io.meander.format.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** The points that {@code --start} names. */
record StartFile(Drawn drawn) {
    /** Also makes their number the default of {@code points}, and that of their curves the default of {@code curves}. */
    static StartFile read(Path file, SpecOptions spec, Limits limits) throws IOException {
        Limits ends = new Limits(limits.pixels(), (int) Math.min(Integer.MAX_VALUE, 2L * limits.points()));
        Drawn drawn = InputFiles.read(file, bytes -> Drawings.read(bytes, ends));
        int count = drawn.x().length;
        boolean isDashes = spec.says("shape", "dashes");
        UsageException.require(
                drawn.isSampled() || !(isDashes || spec.says("shape", "dots")),
                file + " is a drawing, which can start only a curve; give dots and dashes as JSON or CSV");
        UsageException.require(
                !isDashes || count % 2 == 0, file + " has " + count + " points; dashes need two each, their ends");
        if (drawn.isSampled()) {
            spec.setDefault("points", IntNode.valueOf(isDashes ? count / 2 : count));
            if (!isDashes && !spec.says("shape", "dots")) {
                spec.setDefault("curves", IntNode.valueOf(drawn.starts().size()));
            }
        }
        return new StartFile(drawn);
    }

    /** A start that has a page of its own is stretched to the picture. With as many outlines as curves, each has its own. */
    void giveTo(Fitter fitter, Spec spec, Picture picture) {
        Target start = new Target(drawn.x(), drawn.y(), drawn.starts(), drawn.isSampled(), drawn.isClosed());
        if (spec.curves() > 1 && spec.curves() == drawn.starts().size()) {
            start = Projection.dealtOut(start, spec);
        }
        Drawn.Size page = drawn.size().orElse(new Drawn.Size(picture.width(), picture.height()));
        fitter.startFrom(
                Arrays.stream(start.x())
                        .map(x -> x * (picture.width() / page.width()))
                        .toArray(),
                Arrays.stream(start.y())
                        .map(y -> y * (picture.height() / page.height()))
                        .toArray());
    }
}

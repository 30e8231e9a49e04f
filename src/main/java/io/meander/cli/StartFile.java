package io.meander.cli;

import com.fasterxml.jackson.databind.node.IntNode;
import io.meander.density.Picture;
import io.meander.fit.Fitter;
import io.meander.format.Drawings;
import io.meander.format.Drawn;
import io.meander.format.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** The points that {@code --start} names. */
record StartFile(Drawn drawn) {
    /** Also makes their number the default of {@code points}. */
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
        }
        return new StartFile(drawn);
    }

    /** A start that has a page of its own is stretched to the picture. */
    void giveTo(Fitter fitter, Picture picture) {
        Drawn.Size page = drawn.size().orElse(new Drawn.Size(picture.width(), picture.height()));
        fitter.startFrom(
                Arrays.stream(drawn.x())
                        .map(x -> x * (picture.width() / page.width()))
                        .toArray(),
                Arrays.stream(drawn.y())
                        .map(y -> y * (picture.height() / page.height()))
                        .toArray());
    }
}

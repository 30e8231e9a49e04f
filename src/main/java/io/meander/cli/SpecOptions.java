package io.meander.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException.Code;
import io.meander.fit.Spec;
import io.meander.format.Json;
import io.meander.format.Limits;
import io.meander.format.SpecJson;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The spec on the command line: a file, and a flag for each field. Flags win, and are checked just as fields are. */
final class SpecOptions {
    private final ObjectNode flags = JsonNodeFactory.instance.objectNode();

    @Option(
            names = "--spec",
            paramLabel = "FILE",
            order = 10,
            description = "A spec in JSON. The flags below override it.")
    private @Nullable Path file;

    @Option(names = "--shape", paramLabel = "curve|dots", order = 11, description = "What to draw (default: curve).")
    void shape(String value) {
        flags.put("shape", value);
    }

    @Option(
            names = "--points",
            paramLabel = "N",
            order = 12,
            description = "Samples of the curve, or dots (default: 8192).")
    void points(long value) {
        flags.put("points", value);
    }

    @Option(
            names = "--density",
            paramLabel = "dark|light",
            order = 13,
            description = "What attracts the shape (default: dark).")
    void density(String value) {
        flags.put("density", value);
    }

    @Option(
            names = "--max-step",
            paramLabel = "PIXELS",
            order = 14,
            description = "A curve's longest step (default: h = sqrt(width * height / points)).")
    void maxStep(double value) {
        flags.put("maxStep", value);
    }

    @Option(
            names = "--max-accel",
            paramLabel = "PIXELS",
            order = 15,
            description = "The largest change between two steps (default: 0.7 h).")
    void maxAccel(double value) {
        flags.put("maxAccel", value);
    }

    @Option(
            names = "--backlog",
            paramLabel = "latest|all",
            order = 16,
            description = "Whether a stream skips frames to keep up, or fits all (default: latest).")
    void backlog(String value) {
        flags.put("backlog", value);
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 17,
            description = "Picks among equally good results (default: 0).")
    void seed(long value) {
        flags.put("seed", value);
    }

    boolean isGiven() {
        return file != null || !flags.isEmpty();
    }

    Spec resolve(Limits limits) throws IOException {
        ObjectNode fields = file == null
                ? flags.objectNode()
                : InputFiles.read(file, bytes -> Json.readObject(bytes, Code.BAD_SPEC));
        return SpecJson.read(fields.setAll(flags), limits);
    }
}

package io.meander.cli.option;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException.Code;
import io.meander.cli.input.InputFiles;
import io.meander.engine.InputLimits;
import io.meander.fit.Spec;
import io.meander.format.json.Json;
import io.meander.format.update.SpecJson;
import io.meander.text.Wording;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * The spec on the command line: a JSON file, and a flag for each field. Flags override the file, and are validated as
 * its fields are.
 */
public final class SpecOptions {
    static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    static final Pattern POINT = Pattern.compile(" *(?<x>" + NUMBER + ") *, *(?<y>" + NUMBER + ") *");
    private static final Pattern PIN = Pattern.compile(" *(?<index>-?\\d+) *:" + POINT.pattern());

    private final ObjectNode flags = JsonNodeFactory.instance.objectNode();

    @CommandLine.Spec
    private CommandSpec command;

    @Option(
            names = "--spec",
            paramLabel = "FILE",
            order = 10,
            description = "A spec in JSON. The flags below override it.")
    private @Nullable Path file;

    private @Nullable ObjectNode fields;

    @Option(
            names = "--shape",
            paramLabel = "curve|dots|dashes",
            order = 11,
            description = "What to draw (default: curve).")
    void shape(String value) {
        flags.put("shape", value);
    }

    @Option(
            names = "--points",
            paramLabel = "N",
            order = 12,
            description = "Samples of all curves, dots, or dashes (default: 8192).")
    void points(long value) {
        flags.put("points", value);
    }

    @Option(
            names = "--curves",
            paramLabel = "N",
            order = 13,
            description = "How many separate curves share the points (default: 1).")
    void curves(long value) {
        flags.put("curves", value);
    }

    @Option(
            names = "--weights",
            paramLabel = "equal|free",
            order = 14,
            description = "Whether points share the mass equally, or each takes what is nearest (default: equal).")
    void weights(String value) {
        flags.put("weights", value);
    }

    @Option(
            names = "--density",
            paramLabel = "KIND",
            order = 15,
            description = "What attracts the shape: dark, light, edges or motion (default: dark).")
    void density(String value) {
        flags.put("density", value);
    }

    @Option(
            names = "--gamma",
            paramLabel = "POWER",
            order = 16,
            description = "Above 1 gathers the shape on the strongest tones, and below 1 spreads it (default: 1).")
    void gamma(double value) {
        flags.put("gamma", value);
    }

    @Option(
            names = "--contrast",
            paramLabel = "FACTOR",
            order = 17,
            description = "Stretches the tones about the middle one (default: 1).")
    void contrast(double value) {
        flags.put("contrast", value);
    }

    @Option(names = "--blur", paramLabel = "PIXELS", order = 18, description = "Smooths the picture (default: 0).")
    void blur(double value) {
        flags.put("blur", value);
    }

    @Option(
            names = "--interpolation",
            paramLabel = "KIND",
            order = 19,
            description = "Between pixels: nearest, bilinear or bicubic (default: nearest).")
    void interpolation(String value) {
        flags.put("interpolation", value);
    }

    @Option(
            names = "--max-step",
            paramLabel = "PIXELS",
            order = 20,
            description = "A curve's longest step (default: h = sqrt(width * height / points)).")
    void maxStep(double value) {
        flags.put("maxStep", value);
    }

    @Option(
            names = "--max-accel",
            paramLabel = "BOUND",
            order = 21,
            description = "The largest change between two steps, in pixels (default: 0.7 h). In a patrol, m/s per"
                    + " second (default: 3).")
    void maxAccel(double value) {
        flags.put("maxAccel", value);
    }

    @Option(
            names = "--length",
            paramLabel = "PIXELS",
            order = 22,
            description = "Makes all curves together this long, in equal steps.")
    void length(double value) {
        flags.put("length", value);
    }

    @Option(
            names = "--min-radius",
            paramLabel = "PIXELS",
            order = 23,
            description = "The radius of a curve's tightest turn.")
    void minRadius(double value) {
        flags.put("minRadius", value);
    }

    @Option(
            names = "--dash-length",
            paramLabel = "PIXELS",
            order = 24,
            description = "The length of every dash (default: h).")
    void dashLength(double value) {
        flags.put("dashLength", value);
    }

    @Option(
            names = "--closed",
            negatable = true,
            order = 25,
            description = "Joins each curve's last point to its first.")
    void closed(boolean value) {
        flags.put("closed", value);
    }

    /** Picocli calls this for each {@code --pin}, with all values so far. */
    @Option(
            names = "--pin",
            paramLabel = "INDEX:X,Y",
            order = 26,
            description =
                    "Holds a point, counted from 0 through all curves, at a place. Repeat it for more; they replace"
                            + " the file's pins.")
    void pins(List<String> values) {
        for (String value : values.subList(flags.path("pins").size(), values.size())) {
            Matcher pin = match(PIN, "--pin", value, "INDEX:X,Y, such as 0:10,20.5");
            putPoint(flags.withArrayProperty("pins").addObject().put("index", new BigInteger(pin.group("index"))), pin);
        }
    }

    @Option(
            names = "--mean",
            paramLabel = "X,Y",
            order = 27,
            description = "Where the mean of a curve's points must lie.")
    void mean(String value) {
        putPoint(flags.putObject("mean"), match(POINT, "--mean", value, "X,Y, such as 10,20.5"));
    }

    @Option(
            names = "--color",
            negatable = true,
            order = 28,
            description = "Gives each point a colour from the picture.")
    void color(boolean value) {
        flags.put("color", value);
    }

    @Option(
            names = "--backlog",
            paramLabel = "latest|all",
            order = 29,
            description = "Whether a stream skips frames to keep up, or fits all (default: latest).")
    void backlog(String value) {
        flags.put("backlog", value);
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 31,
            description = "Picks among equally good results (default: 0).")
    void seed(long value) {
        flags.put("seed", value);
    }

    @Option(
            names = "--encoding",
            paramLabel = "json|protobuf",
            order = 30,
            description = "Of a stream's trajectories on Kafka (default: json).")
    void encoding(String value) {
        flags.put("encoding", value);
    }

    /** Matches a flag's value against {@code pattern}, or rejects it and shows the expected {@code form}. */
    Matcher match(Pattern pattern, String flag, String value, String form) {
        Matcher matcher = pattern.matcher(value);
        if (!matcher.matches()) {
            throw new ParameterException(
                    command.commandLine(), flag + " is " + Wording.quote(value) + "; write it as " + form);
        }
        return matcher;
    }

    private static void putPoint(ObjectNode object, Matcher point) {
        object.put("x", Double.parseDouble(point.group("x"))).put("y", Double.parseDouble(point.group("y")));
    }

    /** The fields that flags have set so far. */
    ObjectNode flags() {
        return flags;
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    boolean isGiven() {
        return file != null || !flags.isEmpty();
    }

    /** Whether the file or a flag gives {@code field}, which is named as in JSON. */
    public boolean has(String field) throws IOException {
        return fields().hasNonNull(field);
    }

    public boolean hasValue(String field, String value) throws IOException {
        return value.equals(fields().path(field).textValue());
    }

    /** Gives {@code field} a value, unless it has one. */
    public void setDefault(String field, JsonNode value) throws IOException {
        if (!has(field)) {
            fields().set(field, value);
        }
    }

    public Spec resolve(InputLimits limits) throws IOException {
        return SpecJson.read(fields(), limits);
    }

    /** The file's fields, overridden by the flags. Cached, because the file may be a pipe. */
    public ObjectNode fields() throws IOException {
        if (fields == null) {
            fields = file == null
                    ? flags.objectNode()
                    : InputFiles.read(file, bytes -> Json.readObject(bytes, Code.BAD_SPEC));
            fields.setAll(flags);
        }
        return fields;
    }
}

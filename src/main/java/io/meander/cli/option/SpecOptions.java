package io.meander.cli.option;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException.Code;
import io.meander.cli.console.FlagTable;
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
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The spec on the command line: a JSON file, and a flag for each field that overrides it and is validated alike. */
public final class SpecOptions {
    static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
    static final Pattern POINT = Pattern.compile(" *(?<x>" + NUMBER + ") *, *(?<y>" + NUMBER + ") *");
    private static final Pattern PIN = Pattern.compile(" *(?<index>-?\\d+) *:" + POINT.pattern());
    private static final Pattern HYPHEN = Pattern.compile("-(.)");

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

    /** The fields with a plain value. Picocli calls this when it inspects the mixin. */
    @CommandLine.Spec
    void declareFlags(CommandSpec mixin) {
        FlagTable table = fieldTable(mixin, flags);
        table.negatable(25, "--closed", "Joins each curve's last point to its first.");
        table.negatable(28, "--color", "Gives each point a colour from the picture.");
        table.text(11, "--shape", "curve|dots|dashes", "What to draw (default: curve).");
        table.integer(12, "--points", "N", "Samples of all curves, dots, or dashes (default: 8192).");
        table.integer(13, "--curves", "N", "How many separate curves share the points (default: 1).");
        String weights = "Whether points share the mass equally, or each takes what is nearest (default: equal).";
        table.text(14, "--weights", "equal|free", weights);
        table.text(15, "--density", "KIND", "What attracts the shape: dark, light, edges or motion (default: dark).");
        String gamma = "Above 1 gathers the shape on the strongest tones, and below 1 spreads it (default: 1).";
        table.number(16, "--gamma", "POWER", gamma);
        table.number(17, "--contrast", "FACTOR", "Stretches the tones about the middle one (default: 1).");
        table.number(18, "--blur", "PIXELS", "Smooths the picture (default: 0).");
        table.text(19, "--interpolation", "KIND", "Between pixels: nearest, bilinear or bicubic (default: nearest).");
        table.number(
                20, "--max-step", "PIXELS", "A curve's longest step (default: h = sqrt(width * height / points)).");
        String maxAccel = "The largest change between two steps, in pixels (default: 0.7 h). In a patrol, m/s per"
                + " second (default: 3).";
        table.number(21, "--max-accel", "BOUND", maxAccel);
        table.number(22, "--length", "PIXELS", "Makes all curves together this long, in equal steps.");
        table.number(23, "--min-radius", "PIXELS", "The radius of a curve's tightest turn.");
        table.number(24, "--dash-length", "PIXELS", "The length of every dash (default: h).");
        String backlog = "Whether a stream skips frames to keep up, or fits all (default: latest).";
        table.text(29, "--backlog", "latest|all", backlog);
        table.text(30, "--encoding", "json|protobuf", "Of a stream's trajectories on Kafka (default: json).");
        table.integer(31, "--seed", "N", "Picks among equally good results (default: 0).");
    }

    /** A table whose flags set fields of {@code json}: {@code --max-step} sets {@code maxStep}, and so on. */
    static FlagTable fieldTable(CommandSpec mixin, ObjectNode json) {
        return new FlagTable(mixin, (flag, value) -> {
            String field = HYPHEN.matcher(flag.substring(2))
                    .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
            if (value instanceof Long integer) {
                json.put(field, integer);
            } else if (value instanceof Double number) {
                json.put(field, number);
            } else if (value instanceof Boolean isOn) {
                json.put(field, isOn);
            } else {
                json.put(field, (String) value);
            }
        });
    }

    /** Picocli calls this for each {@code --pin}, with all values so far. */
    @Option(
            names = "--pin",
            paramLabel = "INDEX:X,Y",
            order = 26,
            description = "Holds a point, counted from 0 through all curves, at a place. Repeat it for more;"
                    + " they replace the file's pins.")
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

package io.meander.cli.option;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.cli.console.FlagTable;
import io.meander.cli.console.UsageException;
import io.meander.cli.input.InputFiles;
import io.meander.engine.InputLimits;
import io.meander.engine.Job;
import io.meander.format.update.GeoJsonReader;
import io.meander.format.update.SpecJson;
import io.meander.patrol.airspace.AirspaceReview;
import io.meander.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** A job on the command line: the {@link SpecOptions}, and a flag for each field of events and patrols. */
public final class JobOptions {
    private static final Pattern WEIGHT = Pattern.compile("(?s)(?<name>.+)= *(?<weight>" + SpecOptions.NUMBER + ") *");

    /** Fields that a drawing has in pixels and a patrol in metres. Their flags set the patrol's if there is one. */
    private static final List<String> SHARED_FIELDS = List.of("maxAccel", "bandwidth");

    private final ObjectNode patrolFlags = JsonNodeFactory.instance.objectNode();

    @Mixin
    private SpecOptions spec = new SpecOptions();

    @CommandLine.Spec
    void declareFlags(CommandSpec mixin) {
        FlagTable job = SpecOptions.fieldTable(mixin, spec.flags());
        FlagTable patrol = SpecOptions.fieldTable(mixin, patrolFlags);
        job.integer(32, "--width", "PIXELS", "Of the domain of events with x and y.");
        job.integer(33, "--height", "PIXELS", "Likewise.");
        job.number(34, "--half-life", "SECONDS", "The age at which an event counts half (default: none fades).");
        String spread = "How far an event spreads: in pixels (default: h), or in a patrol in metres.";
        job.number(35, "--bandwidth", "LENGTH", spread);
        patrol.number(37, "--speed", "M/S", "The vehicle's top speed.");
        patrol.number(38, "--max-yaw-rate", "DEG/S", "Its fastest turn (default: 30).");
        patrol.number(39, "--duration", "SECONDS", "Of the whole shift (default: the endurance, else 3600).");
        patrol.number(40, "--endurance", "SECONDS", "The longest time away from base (default: the duration).");
        patrol.number(41, "--altitude", "METRES", "Above the base (default: 100).");
        patrol.number(44, "--clearance", "METRES", "From no-fly zones (default: 0).");
        patrol.number(45, "--prior", "SHARE", "The share of the time that is spread evenly (default: 0.05).");
    }

    @Option(names = "--base", paramLabel = "LON,LAT", order = 36, description = "Where a patrol starts and recharges.")
    void base(String value) {
        Matcher place = spec.match(SpecOptions.POINT, "--base", value, "LON,LAT, such as -75.14,39.99");
        ObjectNode base = patrolFlags.putObject("base");
        base.put("lon", Double.parseDouble(place.group("x"))).put("lat", Double.parseDouble(place.group("y")));
    }

    @Option(names = "--area", paramLabel = "FILE", order = 42, description = "GeoJSON that the route stays within.")
    private @Nullable Path area;

    @Option(
            names = "--no-fly",
            paramLabel = "FILE",
            order = 43,
            description = "GeoJSON that it stays out of. Repeat it for more; they replace the zones of --spec.")
    private List<Path> noFly = new ArrayList<>();

    /** Picocli calls this for each {@code --category-weight}, with all values so far. */
    @Option(
            names = {"--category-weight", "--category-weights"},
            paramLabel = "NAME=WEIGHT",
            order = 46,
            description = "What an event of one category counts (default: 1). Repeat it for more.")
    void categoryWeights(List<String> values) {
        for (String value : values) {
            Matcher pair = spec.match(WEIGHT, "--category-weight", value, "NAME=WEIGHT, such as Thefts=2.5");
            ObjectNode weights = patrolFlags.withObjectProperty("categoryWeights");
            weights.put(pair.group("name").strip(), Double.parseDouble(pair.group("weight")));
        }
    }

    public SpecOptions spec() {
        return spec;
    }

    public boolean isGiven() {
        return spec.isGiven() || hasPatrolFlags();
    }

    /** The files that the job is read from. */
    public Stream<Path> files() {
        return Stream.of(spec.file().stream(), Stream.ofNullable(area), noFly.stream())
                .flatMap(files -> files);
    }

    public Job resolve(InputLimits limits) throws IOException {
        return resolve(JsonNodeFactory.instance.objectNode(), limits);
    }

    /** Resolves the job. Flags override the file's fields, which override {@code defaults}. */
    public Job resolve(ObjectNode defaults, InputLimits limits) throws IOException {
        ObjectNode fields = defaults.deepCopy().setAll(spec.fields());
        JsonNode given = spec.fields().path("patrol");
        boolean isWellFormed = given.isObject() || !spec.has("patrol");
        if (isWellFormed && (given.isObject() || defaults.has("patrol") || hasPatrolFlags())) {
            ObjectNode patrol = fields.putObject("patrol");
            Stream.of(defaults.path("patrol"), given)
                    .flatMap(JsonNode::propertyStream)
                    .forEach(field -> patrol.set(field.getKey(), field.getValue()));
            SHARED_FIELDS.stream().filter(spec.flags()::has).forEach(name -> patrol.set(name, fields.remove(name)));
            applyFlags(patrol);
            UsageException.require(
                    given.isObject() || (patrol.has("base") && patrol.has("speed")),
                    "a patrol needs both --base LON,LAT and --speed M/S; add what is missing");
        }
        return SpecJson.readJob(fields, limits);
    }

    private void applyFlags(ObjectNode patrol) throws IOException {
        JsonNode weights = patrol.path("categoryWeights");
        patrol.setAll(patrolFlags.deepCopy());
        for (var weight : weights.properties()) {
            patrol.withObjectProperty("categoryWeights").putIfAbsent(weight.getKey(), weight.getValue());
        }
        if (area != null) {
            patrol.set("area", InputFiles.read(area, GeoJsonReader::parse));
        }
        if (!noFly.isEmpty()) {
            ArrayNode zones = patrol.putArray("noFly");
            for (Path zone : noFly) {
                zones.add(InputFiles.<JsonNode>read(zone, GeoJsonReader::parse));
            }
        }
    }

    /** A warning if {@code --no-fly} has replaced zones of the spec's file. */
    Optional<String> replacedZonesNote() throws IOException {
        JsonNode zones = spec.fields().path("patrol").path("noFly");
        int replaced = noFly.isEmpty() ? 0 : zones.isObject() ? 1 : zones.size();
        String note = "--no-fly replaces the " + Wording.count(replaced, "zone") + " of --spec";
        return replaced == 0 ? Optional.empty() : Optional.of(note);
    }

    /** Prints that warning if it applies, then the number of no-fly zones in each file. */
    public void reportZones(Job job, PrintWriter err) throws IOException {
        replacedZonesNote().ifPresent(err::println);
        List<Integer> counts = job.patrol().stream()
                .flatMap(patrol -> patrol.noFly().stream())
                .map(AirspaceReview::countZones)
                .toList();
        for (int k = 0; k < noFly.size(); k++) {
            err.println(describeZones(noFly.get(k), counts.get(k)));
        }
        if (noFly.isEmpty() && spec.fields().path("patrol").hasNonNull("noFly")) {
            int count = counts.stream().mapToInt(Integer::intValue).sum();
            spec.file().ifPresent(file -> err.println(describeZones(file, count)));
        }
    }

    private static String describeZones(Path file, int zones) {
        return Wording.oneLine(file + " holds " + (zones == 0 ? "no zone" : Wording.count(zones, "no-fly zone")));
    }

    private boolean hasPatrolFlags() {
        return !patrolFlags.isEmpty() || area != null || !noFly.isEmpty();
    }
}

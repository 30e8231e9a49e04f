package io.meander.format.update;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.PointEvent;
import io.meander.engine.InputLimits;
import io.meander.engine.SensorGrid;
import io.meander.format.json.JsonField;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Position;
import io.meander.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Reads the updates that report observations: events, sensor grids and vehicle positions. Feeds carry fields of their
 * own, so an unknown field is ignored, unless it looks like a misspelling of an absent one. Each method throws an
 * {@link InputException} at the first invalid field.
 */
public final class ObservationJson {
    /** Keeps sums of weights and sensor values far below the largest float. */
    private static final double MAX_MASS = 1e30;

    private static final int MAX_SOURCE_LENGTH = 128;

    private static final List<String> EVENT_OPTIONS = List.of("time", "category", "weight");
    private static final List<String> GRID_OPTIONS = List.of("left", "top", "source");
    private static final List<String> POSITION_OPTIONS = List.of("time", "heading", "speed", "battery");

    private static final String LON_LAT_EXAMPLE = "{\"lon\": -75.1, \"lat\": 39.9}";
    private static final String XY_EXAMPLE = "{\"x\": 10, \"y\": 20}";

    private ObservationJson() {}

    /**
     * Reads events: in pixels, or for a patrol in longitude and latitude and weighted by category. Their time defaults
     * to {@code now}, in seconds since 1970.
     */
    public static List<PointEvent> readEvents(ObjectNode update, Optional<Patrol> patrol, double now) {
        return rootField(update).get("events").items(patrol.isPresent() ? LON_LAT_EXAMPLE : XY_EXAMPLE).stream()
                .map(event -> readEvent(event, patrol, now))
                .toList();
    }

    private static PointEvent readEvent(JsonField event, Optional<Patrol> patrol, double now) {
        checkPlace(event, patrol.isPresent());
        checkTypos(event, EVENT_OPTIONS);
        double time = JsonTimeParser.read(event.get("time"), now);
        double weight = optionalInRange(event.get("weight"), 0, MAX_MASS, "from 0 to 1e30")
                .orElse(1);
        Optional<String> category = optionalName(event.get("category"));
        if (patrol.isEmpty()) {
            return new PointEvent(finiteNumber(event.get("x")), finiteNumber(event.get("y")), time, weight);
        }
        LonLat place = LonLatJson.read(event);
        return new PointEvent(
                place.lon(), place.lat(), time, weight * patrol.get().weightOf(category.orElse(null)));
    }

    private static void checkPlace(JsonField event, boolean isGeographic) {
        JsonNode json = event.value();
        if (json.hasNonNull(isGeographic ? "lon" : "x") && json.hasNonNull(isGeographic ? "lat" : "y")) {
            return;
        }
        if (isGeographic && json.hasNonNull("x") && json.hasNonNull("y")) {
            throw badUpdate(
                    event.name() + " has x and y, but the stream is a patrol; give lon and lat, or use another stream");
        }
        if (!isGeographic && json.hasNonNull("lon") && json.hasNonNull("lat")) {
            throw badUpdate(event.name()
                    + " has lon and lat, but the stream is no patrol; send a spec with patrol first, or give x and y");
        }
        throw event.invalid("it needs a place, such as " + (isGeographic ? LON_LAT_EXAMPLE : XY_EXAMPLE));
    }

    /** Reads a sensor grid. A null value has no mass. */
    public static SensorGrid readGrid(ObjectNode update, InputLimits limits) {
        JsonField root = rootField(update);
        checkTypos(root, GRID_OPTIONS);
        int width = root.get("width").intAtLeast(1);
        int height = root.get("height").intAtLeast(1);
        limits.checkPixels("the grid", width, height);
        List<JsonField> values = root.get("values").items("0, 1.5, 2");
        if (values.size() != (long) width * height) {
            throw badUpdate("values has " + values.size() + " items, and a grid of " + width + " x " + height
                    + " needs " + (long) width * height + "; give them in one flat list, row by row");
        }
        float[] mass = new float[values.size()];
        JsonNode list = update.path("values");
        for (int i = 0; i < mass.length; i++) {
            JsonNode value = list.path(i);
            if (!value.isNull() && !(value.isNumber() && value.doubleValue() >= 0 && value.doubleValue() <= MAX_MASS)) {
                throw values.get(i)
                        .invalid("it must be a number from 0 to 1e30 without quotes, or null for no reading");
            }
            mass[i] = value.floatValue();
        }
        String source = optionalName(root.get("source")).orElse("");
        if (source.length() > MAX_SOURCE_LENGTH) {
            throw root.get("source").invalid("it must have at most " + MAX_SOURCE_LENGTH + " characters");
        }
        JsonField column = root.get("left");
        JsonField row = root.get("top");
        return new SensorGrid(
                source,
                Density.of(width, height, mass),
                column.isPresent() || row.isPresent(),
                column.isPresent() ? column.intAtLeast(0) : 0,
                row.isPresent() ? row.intAtLeast(0) : 0);
    }

    /** Reads a vehicle's position. Its time defaults to {@code now}, in seconds since 1970. */
    public static Position readPosition(ObjectNode update, double now) {
        JsonField root = rootField(update);
        checkTypos(root, POSITION_OPTIONS);
        return new Position(
                LonLatJson.read(root),
                optionalInRange(root.get("heading"), -360, 360, "from -360 to 360 degrees, or left out"),
                optionalInRange(root.get("speed"), 0, 1e4, "from 0 to 10000 m/s, or left out"),
                JsonTimeParser.read(root.get("time"), now),
                optionalInRange(
                        root.get("battery"), 0, 1e8, "the seconds of flight that are left, from 0 to 100000000"));
    }

    private static JsonField rootField(ObjectNode update) {
        return new JsonField("", update, Code.BAD_UPDATE);
    }

    private static void checkTypos(JsonField object, List<String> options) {
        for (String option : options) {
            if (!object.value().has(option)) {
                object.value().fieldNames().forEachRemaining(key -> {
                    if (Wording.isTypoOf(key, option)) {
                        String owner = object.name().isEmpty() ? "the update" : object.name();
                        JsonField.checkKnown(owner, key, List.of(option), object.code());
                    }
                });
            }
        }
    }

    private static OptionalDouble optionalInRange(JsonField field, double min, double max, String range) {
        OptionalDouble number = field.optionalNumber();
        if (number.isPresent() && !(number.getAsDouble() >= min && number.getAsDouble() <= max)) {
            throw field.invalid("it must be " + range);
        }
        return number;
    }

    private static double finiteNumber(JsonField field) {
        return optionalInRange(field, -Double.MAX_VALUE, Double.MAX_VALUE, "finite")
                .orElseThrow();
    }

    /** Also accepts a number, because categories and sources are often numbered. */
    private static Optional<String> optionalName(JsonField field) {
        if (field.value().isContainerNode()) {
            throw field.invalid("it must be one name, in quotes");
        }
        return field.isPresent() ? Optional.of(field.value().asText()) : Optional.empty();
    }

    private static InputException badUpdate(String reason) {
        return new InputException(Code.BAD_UPDATE, reason);
    }
}

package io.meander.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.density.Density;
import io.meander.density.Event;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Position;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Reads the updates that add to what a stream knows: events, grids and positions. Feeds carry fields of their own, so
 * an unknown one is passed over, unless it looks like a slip for one that is absent. Each method throws an {@link
 * InputException} at the first field that is wrong.
 */
public final class ReadingJson {
    /** Sums of such weights and readings are still far from what a float holds. */
    private static final double MOST_MASS = 1e30;

    private static final int LONGEST_SOURCE = 128;

    private static final List<String> EVENT_OPTIONS = List.of("time", "category", "weight");
    private static final List<String> GRID_OPTIONS = List.of("left", "top", "source");
    private static final List<String> POSITION_OPTIONS = List.of("time", "heading", "speed", "battery");

    private static final String ON_EARTH = "{\"lon\": -75.1, \"lat\": 39.9}";
    private static final String ON_PLANE = "{\"x\": 10, \"y\": 20}";

    private ReadingJson() {}

    /**
     * The events: at longitude and latitude and weighed by category under a patrol, and otherwise in pixels.
     *
     * @param now the time of those that name none, in seconds since 1970
     */
    public static List<Event> events(ObjectNode update, Optional<Patrol> patrol, double now) {
        return top(update).get("events").items(patrol.isPresent() ? ON_EARTH : ON_PLANE).stream()
                .map(event -> event(event, patrol, now))
                .toList();
    }

    private static Event event(Field event, Optional<Patrol> patrol, double now) {
        checkPlace(event, patrol.isPresent());
        checkSlips(event, EVENT_OPTIONS);
        double time = IsoTime.read(event.get("time"), now);
        double weight =
                within(event.get("weight"), 0, MOST_MASS, "from 0 to 1e30").orElse(1);
        Optional<String> category = name(event.get("category"));
        if (patrol.isEmpty()) {
            return new Event(finite(event.get("x")), finite(event.get("y")), time, weight);
        }
        LonLat place = Degrees.read(event);
        return new Event(place.lon(), place.lat(), time, weight * patrol.get().weightOf(category.orElse(null)));
    }

    private static void checkPlace(Field event, boolean isOnEarth) {
        JsonNode json = event.value();
        if (json.hasNonNull(isOnEarth ? "lon" : "x") && json.hasNonNull(isOnEarth ? "lat" : "y")) {
            return;
        }
        if (isOnEarth && json.hasNonNull("x") && json.hasNonNull("y")) {
            throw unusable(
                    event.name() + " has x and y, but the stream is a patrol; give lon and lat, or use another stream");
        }
        if (!isOnEarth && json.hasNonNull("lon") && json.hasNonNull("lat")) {
            throw unusable(event.name()
                    + " has lon and lat, but the stream is no patrol; send a spec with patrol first, or give x and y");
        }
        throw event.wrong("it needs a place, such as " + (isOnEarth ? ON_EARTH : ON_PLANE));
    }

    /** The grid. A value that is null is no mass. */
    public static Grid grid(ObjectNode update, Limits limits) {
        Field top = top(update);
        checkSlips(top, GRID_OPTIONS);
        int width = top.get("width").wholeNumberFrom(1);
        int height = top.get("height").wholeNumberFrom(1);
        limits.checkPixels("the grid", width, height);
        List<Field> values = top.get("values").items("0, 1.5, 2");
        if (values.size() != (long) width * height) {
            throw unusable("values has " + values.size() + " items, and a grid of " + width + " x " + height + " needs "
                    + (long) width * height + "; give them in one flat list, row by row");
        }
        float[] mass = new float[values.size()];
        JsonNode list = update.path("values");
        for (int i = 0; i < mass.length; i++) {
            JsonNode value = list.path(i);
            if (!value.isNull()
                    && !(value.isNumber() && value.doubleValue() >= 0 && value.doubleValue() <= MOST_MASS)) {
                throw values.get(i).wrong("it must be a number from 0 to 1e30 without quotes, or null for no reading");
            }
            mass[i] = value.floatValue();
        }
        String source = name(top.get("source")).orElse("");
        if (source.length() > LONGEST_SOURCE) {
            throw top.get("source").wrong("it must have at most " + LONGEST_SOURCE + " characters");
        }
        Field column = top.get("left");
        Field row = top.get("top");
        return new Grid(
                source,
                Density.of(width, height, mass),
                column.isGiven() || row.isGiven(),
                column.isGiven() ? column.wholeNumberFrom(0) : 0,
                row.isGiven() ? row.wholeNumberFrom(0) : 0);
    }

    /** The position, which is as of {@code now}, in seconds since 1970, unless it names a time. */
    public static Position position(ObjectNode update, double now) {
        Field top = top(update);
        checkSlips(top, POSITION_OPTIONS);
        return new Position(
                Degrees.read(top),
                within(top.get("heading"), -360, 360, "from -360 to 360 degrees, or left out"),
                within(top.get("speed"), 0, 1e4, "from 0 to 10000 m/s, or left out"),
                IsoTime.read(top.get("time"), now),
                within(top.get("battery"), 0, 1e8, "the seconds of flight that are left, from 0 to 100000000"));
    }

    private static Field top(ObjectNode update) {
        return new Field("", update, Code.BAD_UPDATE);
    }

    private static void checkSlips(Field object, List<String> options) {
        for (String option : options) {
            if (!object.value().has(option)) {
                object.value().fieldNames().forEachRemaining(key -> {
                    if (Words.isSlipFor(key, option)) {
                        String owner = object.name().isEmpty() ? "the update" : object.name();
                        Field.checkKnown(owner, key, List.of(option), object.code());
                    }
                });
            }
        }
    }

    private static OptionalDouble within(Field field, double least, double most, String range) {
        OptionalDouble number = field.optionalNumber();
        if (number.isPresent() && !(number.getAsDouble() >= least && number.getAsDouble() <= most)) {
            throw field.wrong("it must be " + range);
        }
        return number;
    }

    private static double finite(Field field) {
        return within(field, -Double.MAX_VALUE, Double.MAX_VALUE, "finite").orElseThrow();
    }

    /** Categories and sources are often numbered. */
    private static Optional<String> name(Field field) {
        if (field.value().isContainerNode()) {
            throw field.wrong("it must be one name, in quotes");
        }
        return field.isGiven() ? Optional.of(field.value().asText()) : Optional.empty();
    }

    private static InputException unusable(String reason) {
        return new InputException(Code.BAD_UPDATE, reason);
    }
}

package io.meander.cli.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import java.util.Arrays;
import java.util.List;

/** The job of {@code demo --patrol}: a fictional harbour town in the Atlantic, in metres east and north of its base. */
public final class DemoTown {
    private static final LonLat BASE = new LonLat(-35, 42);

    private static final int[][] SHORE = {
        {-2900, -900}, {-2300, -1800}, {-1100, -2200}, {100, -1900}, {500, -1100}, {900, -750}, {1400, -950},
        {1600, -1700}, {2500, -1600}, {3100, -700}, {3000, 600}, {2300, 1500}, {1200, 2100}, {-300, 2000},
        {-1300, 2200}, {-2400, 1500}, {-3000, 400}, {-2900, -900}
    };

    private static final int[][] AIRFIELD = {{-2250, 450}, {-900, 1050}, {-1080, 1450}, {-2430, 850}, {-2250, 450}};

    private static final int[][] HOSPITAL = {
        {1350, 450}, {1700, 400}, {1850, 700}, {1600, 950}, {1300, 800}, {1350, 450}
    };

    private static final int[][] POWER_LINE = {{-1000, -2300}, {-1150, -1400}, {-900, -700}};

    private DemoTown() {}

    /** A shift has three sorties of 25 minutes, and the incidents' half-life is about one sortie. */
    public static ObjectNode spec() {
        ObjectNode spec = JsonNodeFactory.instance.objectNode();
        ObjectNode patrol = spec.put("points", 2048).put("halfLife", 1200).putObject("patrol");
        patrol.putObject("base").put("lon", BASE.lon()).put("lat", BASE.lat());
        patrol.put("speed", 16).put("maxAccel", 3).put("maxYawRate", 20);
        patrol.put("duration", 4500).put("endurance", 1600);
        patrol.put("clearance", 60).put("bandwidth", 160).put("prior", 0.1);
        patrol.putObject("categoryWeights").put("Fire", 3).put("Noise", 0.5);
        LocalProjection projection = new LocalProjection(BASE);
        patrol.set("area", toGeoJson(projection, SHORE));
        ArrayNode zones = patrol.putArray("noFly");
        List.of(AIRFIELD, HOSPITAL, POWER_LINE).forEach(zone -> zones.add(toGeoJson(projection, zone)));
        return spec;
    }

    /** A polygon if the last corner repeats the first, else a line. */
    private static ObjectNode toGeoJson(LocalProjection projection, int[][] corners) {
        boolean isRing = Arrays.equals(corners[0], corners[corners.length - 1]);
        ObjectNode shape = JsonNodeFactory.instance.objectNode().put("type", isRing ? "Polygon" : "LineString");
        ArrayNode coordinates = shape.putArray("coordinates");
        ArrayNode positions = isRing ? coordinates.addArray() : coordinates;
        for (int[] corner : corners) {
            LonLat place = projection.toDegrees(corner[0], corner[1]);
            positions.addArray().add(place.lon()).add(place.lat());
        }
        return shape;
    }
}

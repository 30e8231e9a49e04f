package io.meander.patrol.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Density;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.SampleRoute;
import io.meander.testing.ReportedRoutes;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class RouteMapTest {
    /** Reads a map as a person does: from the base's symbol, by the scale bar. */
    private record MapReading(RouteMap map) {
        List<MapMark> marks(String layer) {
            return map.layers().stream()
                    .filter(each -> each.name().equals(layer))
                    .findFirst()
                    .orElseThrow()
                    .marks();
        }

        List<String> words(String layer) {
            return marks(layer).stream()
                    .map(MapMark::text)
                    .filter(text -> !text.isEmpty())
                    .toList();
        }

        Point2D centre(String layer) {
            Rectangle2D box = marks(layer).get(0).shape().getBounds2D();
            return new Point2D.Double(box.getCenterX(), box.getCenterY());
        }

        Point2D pixel(Coordinate metres) {
            String[] label = words("scale").get(0).split(" ", -1);
            double scale = marks("scale").get(0).shape().getBounds2D().getWidth()
                    / (Double.parseDouble(label[0]) * (label[1].equals("km") ? 1000 : 1));
            return new Point2D.Double(
                    centre("base").getX() + scale * metres.x, centre("base").getY() - scale * metres.y);
        }

        int color(BufferedImage image, double east, double north) {
            Point2D pixel = pixel(new Coordinate(east, north));
            double scale = image.getWidth() / (double) map.width();
            return image.getRGB((int) (scale * pixel.getX()), (int) (scale * pixel.getY())) & 0xFFFFFF;
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachSortieIsDrawnToScaleInItsColourAndAllIsOnThePage(SampleRoute sample) {
        Route route = sample.route();
        MapReading reading = new MapReading(RouteMap.of(route));
        List<MapMark> lines = reading.marks("sorties");

        assertThat(lines).hasSameSizeAs(route.sorties()).map(MapMark::color).doesNotHaveDuplicates();
        for (int k = 0; k < lines.size(); k++) {
            Route.Sortie sortie = route.sorties().get(k);
            MapMark line = lines.get(lines.size() - 1 - k);
            Rectangle2D expected = new Rectangle2D.Double();
            expected.setFrameFromDiagonal(reading.centre("base"), reading.centre("base"));
            route.places()
                    .subList(sortie.first(), sortie.last())
                    .forEach(place -> expected.add(reading.pixel(sample.metres(place))));
            Rectangle2D drawn = line.shape().getBounds2D();
            assertThat(new double[] {drawn.getMinX(), drawn.getMinY(), drawn.getMaxX(), drawn.getMaxY()})
                    .containsExactly(
                            new double[] {expected.getMinX(), expected.getMinY(), expected.getMaxX(), expected.getMaxY()
                            },
                            within(0.6));
            assertThat(new Rectangle2D.Double(0, 0, reading.map.width() - MapLegend.WIDTH, MapViewport.HEIGHT)
                            .contains(drawn))
                    .isTrue();
            assertThat(line.color()).isEqualTo(MapPalette.sortieColor(k));
        }
        Rectangle2D column =
                new Rectangle2D.Double(reading.map.width() - MapLegend.WIDTH, 0, MapLegend.WIDTH, MapViewport.HEIGHT);
        assertThat(reading.marks("legend"))
                .filteredOn(mark -> !mark.text().isEmpty())
                .allMatch(mark -> column.contains(mark.shape().getBounds2D()));
    }

    @ParameterizedTest
    @CsvSource({"TOWN, 1", "ACROSS_THE_MERIDIAN, 0.5", "ARCTIC, 2"})
    void theImageShowsHotSpotsZonesAndWhatIsOutsideTheArea(SampleRoute sample, double scale) {
        MapReading reading = new MapReading(RouteMap.of(sample.route()));
        BufferedImage image = MapRasterizer.render(reading.map, scale);

        assertThat(image.getHeight()).isEqualTo((int) (900 * scale));
        assertThat(commonest(reading, image, 2600, -1200)).isIn(MapPalette.HEAT.subList(4, 7));
        assertThat(commonest(reading, image, -1400, 1400)).isEqualTo(MapPalette.KEEP_OUT);
        assertThat(commonest(reading, image, 3500, 650)).as("the bay").isEqualTo(MapPalette.OUTSIDE);
        assertThat(commonest(reading, image, 3600, 3100)).as("a quiet corner").isEqualTo(MapPalette.PAPER);
    }

    private static int commonest(MapReading reading, BufferedImage image, double east, double north) {
        List<Integer> colors = IntStream.range(0, 400)
                .mapToObj(
                        k -> reading.color(image, east - 150 + 15 * (k % 20), north - 150 + 15 * Math.floorDiv(k, 20)))
                .toList();
        return colors.stream()
                .max(Comparator.comparingInt(color -> Collections.frequency(colors, color)))
                .orElseThrow();
    }

    @Test
    void aVehicleIsShownOnlyUnderWayAndPointsWhereItHeads() {
        MapReading reading = new MapReading(RouteMap.of(SampleRoute.UNDER_WAY.route()));
        Point2D at = reading.centre("vehicle");
        Shape arrow = reading.marks("vehicle").get(2).shape();

        assertThat(at.distance(reading.pixel(new Coordinate(-1500, -1000)))).isLessThan(1);
        assertThat(arrow.getBounds2D().getMaxX() - at.getX())
                .as("the tip is to the east")
                .isGreaterThan(10);
        assertThat(arrow.contains(at.getX() - 7, at.getY()))
                .as("the notch is to the west")
                .isFalse();
        assertThat(new MapReading(RouteMap.of(SampleRoute.TOWN.route())).marks("vehicle"))
                .isEmpty();
    }

    @Test
    void theLegendHasTheWarningsAndCountsTheSortiesThatItCannotList() {
        Route lost = SampleRoute.LOST.route();
        String words = String.join(" ", new MapReading(RouteMap.of(lost)).words("legend"));
        assertThat(lost.warnings()).hasSize(2).allMatch(warning -> words.contains(warning.reason()));
        assertThat(words).contains("48.200°N 11.400°E", "clear by 50 m", "% of the mass is out of reach");

        Route many = SampleRoute.OPEN_COUNTRY.route();
        List<String> rows = new MapReading(RouteMap.of(many)).words("legend");
        long listed = rows.stream().filter(text -> text.matches("\\d+")).count();
        assertThat(rows).contains("and " + (many.sorties().size() - listed) + " more");
    }

    @ParameterizedTest
    @CsvSource({"0", "700"})
    void withNothingToPatrolAMapShowsTheWayHomeAndNoDensity(double east) {
        MapReading reading = new MapReading(RouteMap.of(ReportedRoutes.standing(SampleRoute.OPEN_COUNTRY, east)));

        assertThat(reading.marks("density")).isEmpty();
        assertThat(reading.marks("sorties").get(0).shape().getBounds2D().getMaxX())
                .isCloseTo(reading.pixel(new Coordinate(east, 0)).getX(), within(3.0));
        assertThat(String.join(" ", reading.words("legend"))).contains("the route leads home");
    }

    @Test
    void bandsHoldExactlyThePixelsAboveTheirLevelAlsoInNoise() {
        Random random = new Random(2);
        float[] mass = new float[40 * 30];
        IntStream.range(0, mass.length).forEach(k -> mass[k] = 0.001f + (float) Math.pow(random.nextDouble(), 4));

        assertThat(depths(mass)).isSorted().contains(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }

    @Test
    void aPlateauIsInOneBandDespiteRounding() {
        Random random = new Random(2);
        float[] mass = new float[40 * 30];
        IntStream.range(0, mass.length).forEach(k -> mass[k] = k % 40 < 8 ? 1 + random.nextFloat() / 1000 : 0.01f);

        assertThat(depths(mass)).containsOnly(0L, 7L);
    }

    /** How many bands cover each inner pixel of 40 by 30, in the order of their masses. */
    private static List<Long> depths(float[] mass) {
        PatrolChart town = SampleRoute.TOWN.route().chart();
        Envelope extent = new Envelope(0, 40, 0, 30);
        MapViewport viewport = MapViewport.of(extent);
        PatrolChart chart = new PatrolChart(
                town.projection(), null, town.zones(), town.keepOut(), town.free(), Density.of(40, 30, mass), extent);
        List<MapMark> bands = DensityContours.marks(chart, viewport);
        return IntStream.range(0, mass.length)
                .filter(k -> k % 40 > 0 && k % 40 < 39 && k / 40 > 0 && k / 40 < 29)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> mass[k]))
                .map(k -> viewport.toPixel(new Coordinate(k % 40 + 0.5, 29.5 - Math.floorDiv(k, 40))))
                .map(pixel -> bands.stream()
                        .filter(band -> band.shape().contains(pixel))
                        .count())
                .toList();
    }

    @Test
    void everyCharacterHasAGlyphOfItsOwn() {
        StrokeFont font = new StrokeFont(20, 1, MapPalette.PAPER);
        String characters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,:;'-+/()%°?";

        assertThat(characters.chars().mapToObj(character -> {
                    MapMark mark = font.layOut(4, 24, Character.toString(character));
                    RouteMap.MapLayer layer =
                            new RouteMap.MapLayer("", new Rectangle2D.Double(0, 0, 32, 32), List.of(mark));
                    BufferedImage image = MapRasterizer.render(new RouteMap(32, 32, List.of(layer)), 1);
                    return Arrays.toString(image.getRGB(0, 0, 32, 32, null, 0, 32));
                }))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.25 m", "50, 50 m", "999.4, 999 m", "999.6, 1 km", "8440, 8.4 km", "611400, 611 km"})
    void lengthsAreShort(double metres, String expected) {
        assertThat(MapCaptions.formatLength(metres)).isEqualTo(expected);
    }
}

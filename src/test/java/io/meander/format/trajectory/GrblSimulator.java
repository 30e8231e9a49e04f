package io.meander.format.trajectory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;

/**
 * Runs G-code by the rules of GRBL 1.1, and fails on what that refuses. The pen is down at Z 0 or under M3; a laser
 * burns while it moves in G1 under M4 with power. It starts in the worst state that an earlier job can leave: in
 * inches, relative, with the pen down.
 */
final class GrblSimulator {
    private static final Pattern WORD = Pattern.compile("\\G([GMFPSXYZ])(-?\\d+(?:\\.\\d+)?)");

    final PlottedPage drawn = new PlottedPage();

    /** The seconds of rest between each lift or lowering of the pen and the next move. */
    final List<Double> restsAfterUp = new ArrayList<>();

    final List<Double> restsAfterDown = new ArrayList<>();
    final List<Double> drawingFeeds = new ArrayList<>();
    final List<Double> burningPowers = new ArrayList<>();
    double mostPowerInTravel;
    double secondsOfDwell;
    int pauses;
    int spindle = 5;
    boolean hasEnded;

    private final double height;
    private Coordinate at = new Coordinate(0, 0, 0);
    private double unit = 25.4;
    private boolean isAbsolute;
    private int motion;
    private double feed;
    private double power;
    private double rest;
    private boolean wasDrawing;

    GrblSimulator(String program, double height) {
        this.height = height;
        assertThat(program).endsWith("\n");
        program.lines().forEach(this::run);
    }

    private static void require(boolean condition, String problem, String line) {
        if (!condition) {
            throw new AssertionError(problem + ": " + line);
        }
    }

    private void run(String line) {
        require(line.length() <= 79, "too long", line);
        require(line.chars().allMatch(c -> c >= ' ' && c < '~' && c != '!' && c != '?'), "a realtime command", line);
        require(!hasEnded, "after the end", line);
        String block = line.replaceAll(";.*| ", "");
        Map<Character, Double> values = new HashMap<>();
        Matcher word = WORD.matcher(block);
        boolean dwells = false;
        int read = 0;
        for (; word.find(); read = word.end()) {
            require(word.group(2).replaceAll("\\D", "").length() <= 8, "too many digits", line);
            char letter = word.group(1).charAt(0);
            if (letter == 'G' || letter == 'M') {
                dwells |= word.group().equals("G4");
                command(word.group(), line);
            } else {
                require(values.put(letter, Double.valueOf(word.group(2))) == null, "a repeated word", line);
            }
        }
        require(read == block.length(), "no G-code", line);
        require(dwells == values.containsKey('P'), "G4 and P go together", line);
        rest += values.getOrDefault('P', 0.0);
        secondsOfDwell += values.getOrDefault('P', 0.0);
        feed = values.containsKey('F') ? unit * values.get('F') : feed;
        power = values.getOrDefault('S', power);
        require(motion == 0 || feed > 0, "no feed", line);
        move(new Coordinate(axis(values.get('X'), at.x), axis(values.get('Y'), at.y), axis(values.get('Z'), at.z)));
    }

    private void command(String command, String line) {
        switch (command) {
            case "G0", "G1" -> motion = command.charAt(1) - '0';
            case "G20", "G21" -> unit = command.equals("G20") ? 25.4 : 1;
            case "G90", "G91" -> isAbsolute = command.equals("G90");
            case "M3", "M4", "M5" -> {
                spindle = command.charAt(1) - '0';
                at = new Coordinate(at.x, at.y, spindle == 3 ? 0 : 1);
            }
            case "M0" -> {
                require(at.z > 0, "a pause with the pen down", line);
                pauses++;
            }
            case "M2" -> hasEnded = true;
            default -> require(command.equals("G4") || command.equals("G94"), "unsupported", line);
        }
    }

    private double axis(Double word, double now) {
        return word == null ? now : unit * word + (isAbsolute ? 0 : now);
    }

    private void move(Coordinate to) {
        if (!to.equals2D(at)) {
            boolean burns = spindle == 4 && motion == 1 && power > 0;
            boolean draws = burns || at.z <= 0;
            if (draws && !wasDrawing) {
                drawn.begin(pauses + 1, new Coordinate(at.x, height - at.y));
                restsAfterDown.add(rest);
            } else if (wasDrawing && !draws) {
                restsAfterUp.add(rest);
            }
            if (draws) {
                require(motion == 1, "a rapid move with the pen down", to.toString());
                drawn.extend(new Coordinate(to.x, height - to.y));
                drawingFeeds.add(feed);
                burningPowers.add(burns ? power : 0);
            } else {
                mostPowerInTravel = Math.max(mostPowerInTravel, power);
            }
            wasDrawing = draws;
            rest = 0;
        }
        at = to;
    }
}

package io.meander.format.incident;

/**
 * A row of a table of incidents: in pixels, or at longitude x and latitude y.
 *
 * @param line where it ends in the file, counted from 1
 * @param time in seconds since 1970, or NaN if the row has none
 * @param category empty if the row has none
 */
public record Incident(long line, double x, double y, double time, String category, double weight) {
    public boolean hasTime() {
        return !Double.isNaN(time);
    }

    Incident shifted(double right, double down) {
        return new Incident(line, x + right, y + down, time, category, weight);
    }

    Incident withTime(double seconds) {
        return new Incident(line, x, y, seconds, category, weight);
    }
}

package io.meander.format.incident;

/**
 * One row of an incident table. x and y are pixels, or longitude and latitude.
 *
 * @param line the line of the file on which the row ends, counted from 1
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

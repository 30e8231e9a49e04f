package io.meander.fit;

/** The mass, centre and spread of what has been added. The last two need some mass. */
final class MassMoments {
    private double mass;
    private double sumX;
    private double sumY;
    private double squares;

    void add(double x, double y, double weight) {
        mass += weight;
        sumX += weight * x;
        sumY += weight * y;
        squares += weight * (x * x + y * y);
    }

    double mass() {
        return mass;
    }

    double x() {
        return sumX / mass;
    }

    double y() {
        return sumY / mass;
    }

    /** The mean squared distance from the centre. */
    double variance() {
        return Math.max(0, squares / mass - x() * x() - y() * y());
    }
}

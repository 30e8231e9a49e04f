package io.meander.fit;

import io.meander.fit.model.CurvePartition;
import io.meander.fit.model.Domain;
import io.meander.fit.model.PointAttributes;
import io.meander.transport.Sites;
import java.util.Map;
import java.util.Objects;

/**
 * The result of {@link Fitter#update}: points in pixels, with the origin at the picture's top left corner and y
 * downwards. They are numbered from 0 to {@code size() - 1}, in the order in which a curve passes them. Coordinates are
 * rounded to short decimals. As rounded, they lie within the picture and meet the {@link #bounds}. Immutable.
 */
public final class Trajectory {
    private final Spec spec;
    private final Domain domain;

    private final Sites points;
    private final PointAttributes attributes;
    private final double totalMass;
    private final SolveSummary summary;

    /** What the solver reports besides the points. {@code sites} are those of the last diagram, or empty if unknown. */
    record SolveSummary(
            Sites sites, Map<String, Double> bounds, double meanTone, double w2, boolean isWarm, double solveMillis) {}

    Trajectory(Spec spec, Domain domain, Sites points, PointAttributes attributes, SolveSummary summary) {
        this.spec = spec;
        this.domain = domain;

        this.points = points;
        this.attributes = attributes;
        this.summary = summary;
        totalMass = attributes.totalMass();
    }

    /** The spec that was fitted. */
    public Spec spec() {
        return spec;
    }

    /** The width of the picture or density that was fitted. */
    public int width() {
        return domain.width();
    }

    public int height() {
        return domain.height();
    }

    /** The limits in force, defaults included, by their names in a spec, such as {@code maxStep}. Empty for dots. */
    public Map<String, Double> bounds() {
        return summary.bounds();
    }

    /** The number of points. Dash k has two, its ends, at the indices 2k and 2k + 1. */
    public int size() {
        return points.count();
    }

    /**
     * The index of a curve's first point. Curve k ends just before {@code curveStart(k + 1)}, and is not joined to the
     * next.
     *
     * @param curve from 0 to {@link Spec#curves} inclusive. The last gives {@link #size}
     */
    public int curveStart(int curve) {
        return new CurvePartition(size(), spec.curves()).start(Objects.checkIndex(curve, spec.curves() + 1));
    }

    public double x(int point) {
        return points.x[point];
    }

    public double y(int point) {
        return points.y[point];
    }

    /** The share of all mass that a point stands for. The shares add up to 1, and are equal unless weights are free. */
    public double weight(int point) {
        return totalMass > 0 ? attributes.masses()[point] / totalMass : 1.0 / size();
    }

    /** A point's colour as 0xRRGGBB. Unless the spec asks for colour it is black, or white where light attracts. */
    public int color(int point) {
        int plain = spec.density() == Spec.Attraction.LIGHT ? 0xFFFFFF : 0;
        return attributes.colors().length > 0 ? attributes.colors()[point] : plain;
    }

    /** The share of the picture's area, from 0 to 1, that ink must cover to match its tones. */
    public double meanTone() {
        return summary.meanTone();
    }

    /** Whether the fit started warm: each point is the one with the same index in the previous trajectory, moved. */
    public boolean isWarm() {
        return summary.isWarm();
    }

    /** How far the points are from the density: their Wasserstein distance W₂ in pixels, as of the last iteration. */
    public double w2() {
        return summary.w2();
    }

    /** How long the fit took, in milliseconds of elapsed time. */
    public double solveMillis() {
        return summary.solveMillis();
    }

    Trajectory withSites(Sites sites) {
        var newSummary = new SolveSummary(sites, bounds(), meanTone(), w2(), isWarm(), solveMillis());
        return new Trajectory(spec, domain, points, attributes, newSummary);
    }

    Sites sites() {
        return summary.sites();
    }
}

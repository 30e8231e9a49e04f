package io.meander.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The fields of a {@link Spec} or of its builder, with their defaults. Each must have an immutable type. */
final class SpecValues implements Cloneable {
    Spec.Shape shape = Spec.Shape.CURVE;
    int points = 8192;
    int curves = 1;
    Spec.Weights weights = Spec.Weights.EQUAL;
    Spec.Attraction density = Spec.Attraction.DARK;
    Spec.Interpolation interpolation = Spec.Interpolation.NEAREST;
    double gamma = 1;
    double contrast = 1;
    double blur;
    OptionalDouble maxStep = OptionalDouble.empty();
    OptionalDouble maxAccel = OptionalDouble.empty();
    OptionalDouble length = OptionalDouble.empty();
    OptionalDouble minRadius = OptionalDouble.empty();
    OptionalDouble dashLength = OptionalDouble.empty();
    boolean closed;
    List<Spec.Pin> pins = List.of();
    Optional<Spec.Point> mean = Optional.empty();
    boolean color;
    Spec.Backlog backlog = Spec.Backlog.LATEST;
    long seed;

    SpecValues copy() {
        try {
            return (SpecValues) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}

package io.meander.fit;

import io.meander.curve.CurveConstraints.MeanPosition;
import io.meander.curve.CurveConstraints.PinnedPoint;
import io.meander.fit.descent.ShapeModel;
import io.meander.fit.model.Domain;
import io.meander.fit.model.GridZoom;
import io.meander.fit.shape.CurveModel;
import io.meander.fit.shape.CurveSpec;
import io.meander.fit.shape.DashModel;
import io.meander.fit.shape.DotModel;
import io.meander.fit.shape.ResolvedCurveSpec;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Translates a {@link Spec} into the solver's own types. The packages below this one never see a spec. */
final class SpecResolver {
    private SpecResolver() {}

    /**
     * The model of the spec's shape on a domain of this size.
     *
     * @throws io.meander.InputException if the spec cannot be met there, as far as that shows without a search
     */
    static ShapeModel shapeModel(Spec spec, int width, int height) {
        Domain domain = new Domain(width, height, spec.points());
        return switch (spec.shape()) {
            case DOTS -> new DotModel(domain);
            case DASHES -> DashModel.of(domain, spec.dashLength().orElse(domain.spacing()));
            case CURVE -> CurveModel.of(curveSpec(spec, width, height));
        };
    }

    static ResolvedCurveSpec curveSpec(Spec spec, int width, int height) {
        List<PinnedPoint> pins = spec.pins().stream()
                .map(pin -> new PinnedPoint(pin.index(), pin.x() + 0.0, pin.y() + 0.0)) // -0.0 would not equal 0.0
                .distinct()
                .sorted(Comparator.comparingInt(PinnedPoint::index))
                .toList();
        CurveSpec given = new CurveSpec(
                spec.points(),
                spec.curves(),
                spec.closed(),
                spec.maxStep(),
                spec.maxAccel(),
                spec.length(),
                spec.minRadius(),
                pins,
                spec.mean().map(at -> new MeanPosition(at.x(), at.y())).orElse(null));
        return ResolvedCurveSpec.of(given, new Domain(width, height, spec.points()));
    }

    static GridZoom zoom(Spec spec, Domain domain) {
        return spec.interpolation() == Spec.Interpolation.NEAREST
                ? GridZoom.NONE
                : GridZoom.of(domain, spec.interpolation() == Spec.Interpolation.BICUBIC);
    }

    /**
     * A hash of the domain and of the fields that affect the shape. Checkpoints store it, so the text that is hashed is
     * a stored format, and is spelled out here rather than taken from the names of records. It is text because the hash
     * of an enum constant differs between processes.
     */
    static int stableHash(Spec spec, Domain domain) {
        String size =
                "Domain[width=" + domain.width() + ", height=" + domain.height() + ", points=" + domain.points() + "]";
        List<String> pins = spec.pins().stream()
                .map(pin -> "Pin[index=" + pin.index() + ", x=" + pin.x() + ", y=" + pin.y() + "]")
                .toList();
        Optional<String> mean = spec.mean().map(at -> "Point[x=" + at.x() + ", y=" + at.y() + "]");
        List<Object> mass = List.of(spec.density(), spec.gamma(), spec.contrast(), spec.blur(), spec.interpolation());
        List<Object> shape = List.of(spec.shape(), spec.weights(), spec.closed(), pins, mean);
        var bounds = List.of(spec.maxStep(), spec.maxAccel(), spec.length(), spec.minRadius(), spec.dashLength());
        return List.of(size, mass, shape, bounds).toString().hashCode();
    }
}

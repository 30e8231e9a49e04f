package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.fit.model.Domain;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpecResolverTest {
    /** Released checkpoints hold these hashes. With other values, a restored shape that was at rest would move again. */
    @Test
    void theHashThatCheckpointsStoreNeverChanges() {
        Spec plain = Spec.builder().points(50).build();
        Spec dashes = plain.toBuilder()
                .shape(Spec.Shape.DASHES)
                .dashLength(3)
                .weights(Spec.Weights.FREE)
                .density(Spec.Attraction.LIGHT)
                .gamma(1.5)
                .contrast(0.8)
                .blur(2)
                .interpolation(Spec.Interpolation.BICUBIC)
                .build();
        Spec constrained = plain.toBuilder()
                .closed(true)
                .maxStep(9)
                .maxAccel(8)
                .length(200)
                .minRadius(1.5)
                .mean(40, 30.5)
                .pins(List.of(new Spec.Pin(20, 50, 30), new Spec.Pin(0, 30.25, 30)))
                .build();

        assertThat(SpecResolver.stableHash(plain, new Domain(80, 60, 50))).isEqualTo(-1459590997);
        assertThat(SpecResolver.stableHash(dashes, new Domain(80, 60, 100))).isEqualTo(1543519531);
        assertThat(SpecResolver.stableHash(constrained, new Domain(80, 60, 50))).isEqualTo(1409176462);
    }
}

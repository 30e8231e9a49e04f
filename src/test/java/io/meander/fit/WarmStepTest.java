package io.meander.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.fit.Spec.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarmStepTest {
    @ParameterizedTest
    @EnumSource
    void aWarmStepAllocatesUnder64Kilobytes(Shape shape) {
        assertThat(WarmSteps.medianBytes(shape)).isPositive().isLessThan(64_000);
    }
}

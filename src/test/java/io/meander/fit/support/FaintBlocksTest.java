package io.meander.fit.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meander.density.Density;
import io.meander.fit.model.BlockSums;
import io.meander.testing.TestScenes;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaintBlocksTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 30})
    void itAgreesWithTheSumsOfAllBlocks(int side) {
        Density density = TestScenes.spot(101, 67, 0).darkness();
        BlockSums blocks = new BlockSums(density, side);
        double mass = IntStream.range(0, blocks.count())
                .filter(k -> blocks.mean(k) < 0.3)
                .mapToDouble(blocks::mass)
                .sum();

        FaintBlocks faint = FaintBlocks.in(density, side, 0.3);

        assertThat(faint.area()).isPositive().isEqualTo((double) blocks.countBelow(0.3) / blocks.count());
        assertThat(faint.mass()).isCloseTo(mass / density.total(), within(1e-12));
    }
}

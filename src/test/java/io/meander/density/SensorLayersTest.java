package io.meander.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.meander.InputException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SensorLayersTest {
    private static Density grid(int width, float... values) {
        return Density.of(width, values.length / width, values);
    }

    @Test
    void aPatchReplacesItsPartOfOneLayerAndLeavesTheOriginalAlone() {
        SensorLayers before =
                SensorLayers.EMPTY.with("a", grid(3, 1, 2, 3, 4, 5, 6)).with("b", grid(3, 10, 10, 10, 10, 10, 10));

        SensorLayers after = before.withPatch("a", grid(2, 0, 9), 1, 1);

        assertThat(after.sum().mass).containsExactly(11, 12, 13, 14, 10, 19);
        assertThat(before.sum().mass).containsExactly(11, 12, 13, 14, 15, 16);
    }

    @Test
    void aLayerOfAnotherSizeIsSharedOutByArea() {
        SensorLayers layers =
                SensorLayers.EMPTY.with("coarse", grid(2, 6, 12)).with("fine", grid(3, 0, 0, 0, 0, 0, 100));

        assertThat(layers.sum().mass).containsExactly(2, 3, 4, 2, 3, 104);
        assertThat(new DensityAccumulator(2, 1).add(grid(3, 2, 4, 8, 1, 1, 1)).toDensity().mass)
                .containsExactly(5.5f, 11.5f);
    }

    @Test
    void storedLayersComeBackInTheirOrderAndDamagedOnesAreRefused() {
        byte[] stored = SensorLayers.EMPTY
                .with("Zürich", grid(1, 0.1f, 7))
                .with("", grid(3, 1, 2, 3))
                .toBytes();

        SensorLayers layers = SensorLayers.fromBytes(stored);

        assertThat(layers.bySource().keySet()).containsExactly("Zürich", "");
        assertThat(layers.bySource().get("Zürich").mass).containsExactly(0.1f, 7);
        assertThat(layers.bySource().get("").width()).isEqualTo(3);
        for (int length : new int[] {2, 9, stored.length - 1}) {
            assertThatExceptionOfType(InputException.class)
                    .isThrownBy(() -> SensorLayers.fromBytes(Arrays.copyOf(stored, length)))
                    .withMessageContaining("damaged");
        }
    }
}

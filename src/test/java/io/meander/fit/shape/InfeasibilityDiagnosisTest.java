package io.meander.fit.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.meander.InputException;
import io.meander.density.GreyImage;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import io.meander.testing.TrajectoryAssertions;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class InfeasibilityDiagnosisTest {
    private static final GreyImage PICTURE = TestScenes.spot(200, 150, 0);

    /** The spec with the value that an error's message says would work. */
    public static Optional<Spec> withSuggestedValue(Spec spec, String message) {
        Matcher mean = Pattern.compile("mean at \\(([\\d.]+), ([\\d.]+)\\) would work$")
                .matcher(message);
        if (mean.find()) {
            return Optional.of(spec.toBuilder()
                    .mean(Double.parseDouble(mean.group(1)), Double.parseDouble(mean.group(2)))
                    .build());
        }
        Matcher suggestion = Pattern.compile("(\\w+) ([\\d.]+) would work$").matcher(message);
        if (!suggestion.find()) {
            return Optional.empty();
        }
        double value = Double.parseDouble(suggestion.group(2));
        Spec.Builder builder = switch (suggestion.group(1)) {
            case "maxStep" -> spec.toBuilder().maxStep(value);
            case "maxAccel" -> spec.toBuilder().maxAccel(value);
            case "length" -> spec.toBuilder().length(value);
            case "minRadius" -> spec.toBuilder().minRadius(value);
            case "dashLength" -> spec.toBuilder().dashLength(value);
            default -> throw new AssertionError(message);
        };
        return Optional.of(builder.build());
    }

    private static Spec spec(String fields) {
        return TestData.spec("{\"points\": 400, "
                + fields.replace('\'', '"').replaceAll("(\\d+)@(\\d+):(\\d+)", "{\"index\": $1, \"x\": $2, \"y\": $3}")
                + "}");
    }

    /** The least values: 100 pixels in 10 steps; a circle of length 100; a circle in 150 pixels; the diagonal. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'maxStep': 2, 'pins': [0@50:50, 10@150:50]                  | pins 0 and 10 are 100 pixels apart | maxStep 10.1
            'maxStep': 2, 'closed': true, 'pins': [0@50:50, 390@150:50] | pins 390 and 0                     | maxStep 10.1
            'length': 399, 'pins': [0@50:50, 10@150:50]                 | 10 steps with length 399           | length 4030
            'length': 100, 'minRadius': 30, 'closed': true              | length 100 and minRadius 30        | minRadius 15.7
            'length': 3000, 'minRadius': 90                             | 200 x 150 pixels                   | minRadius 74.2
            'length': 3990, 'maxStep': 5                                | steps of 10 pixels                 | maxStep 10.1
            'shape': 'dashes', 'dashLength': 300                        | no such dash fits                  | dashLength 250
            'maxAccel': 0.01, 'pins': [0@50:50, 20@150:50, 40@50:50]    | maxAccel 0.01 and its 3 pins       | maxAccel 0.5
            'maxStep': 1, 'mean': {'x': 5, 'y': 5}, 'pins': [0@190:140] | its pin and the mean at (5, 5)     | maxStep
            'mean': {'x': 0, 'y': 5}, 'pins': [0@190:140]               | its pin and the mean at (0, 5)     | the mean at (190
            """)
    void aConflictIsNamedWithAValueThatWorks(String fields, String conflict, String suggestion) {
        Spec spec = spec(fields);
        Fitter fitter = new Fitter(spec);

        String message = catchThrowableOfType(InputException.class, () -> fitter.update(PICTURE))
                .getMessage();

        assertThat(message).contains(conflict, "; " + suggestion);
        assertThat(fitter.checkpoint()).isEmpty();
        fitter.setSpec(withSuggestedValue(spec, message).orElseThrow());
        TrajectoryAssertions.assertMeetsSpec(fitter.update(PICTURE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'pins': [3@250:20]                | the nearest place inside is (200, 20)
            'mean': {'x': -1, 'y': 151}       | the nearest place inside is (0, 150)
            'pins': [400@1:1]                 | use an index from 0 to 399
            'pins': [4@1:1, 4@2:2]            | given twice
            'shape': 'dots', 'closed': true   | closed limits a curve, not dots
            'dashLength': 3                   | set shape to dashes
            """)
    void aConstraintThatMakesNoSenseSaysWhy(String fields, String words) {
        assertThatThrownBy(() -> new Fitter(spec(fields)).update(PICTURE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}

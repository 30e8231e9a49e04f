package io.meander;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.density.ColorImage;
import io.meander.density.Density;
import io.meander.density.GreyImage;
import io.meander.density.Picture;
import io.meander.fit.Checkpoint;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pins the signatures of the public API: programs outside the project are compiled against them. */
class PublicApiTest {
    private static final Path RECORDED = Path.of("src/test/resources/io/meander/public-api.txt");
    private static final Path CURRENT = Path.of("target/public-api.txt");
    private static final String ADVICE = """
            The public API has changed:
            %s
            Restore each line marked -, since programs may use it.
            A line marked + would have to stay in every later release. Hide it or, if you mean to add it, run
              cp %s %s""";

    /** The types that the README names. */
    private static final List<Class<?>> ROOTS = List.of(
            Fitter.class,
            Spec.class,
            Trajectory.class,
            Checkpoint.class,
            Density.class,
            Picture.class,
            GreyImage.class,
            ColorImage.class,
            InputException.class);

    @Test
    void noSignatureIsRemovedChangedOrAdded() throws Exception {
        List<String> recorded = Files.readAllLines(RECORDED);
        List<String> current = ApiSignatures.reachableFrom(ROOTS);
        Files.write(CURRENT, current);

        List<String> changes = Stream.concat(lacking("- ", recorded, current), lacking("+ ", current, recorded))
                .toList();
        assertThat(changes)
                .withFailMessage(ADVICE, String.join("\n", changes), CURRENT, RECORDED)
                .isEmpty();
    }

    @Test
    void theListFollowsSignaturesAndLeavesOutWhatIsHidden() throws Exception {
        assertThat(ApiSignatures.reachableFrom(List.of(SampleApi.class)))
                .map(line -> line.replace(PublicApiTest.class.getName() + "$", ""))
                .containsExactlyInAnyOrder(
                        "public abstract static class SampleApi<T extends java.lang.Number> implements "
                                + "java.util.function.Supplier<T>",
                        "  protected abstract java.util.List<SampleKind> SampleApi.kinds(T) throws java.io.IOException",
                        "  public static final int SampleApi.LIMIT = 3",
                        "public static final enum SampleKind extends java.lang.Enum<SampleKind>",
                        "  public static SampleKind SampleKind.valueOf(java.lang.String)",
                        "  public static SampleKind[] SampleKind.values()",
                        "  public static final SampleKind SampleKind.ONLY = ordinal 0");
    }

    private static Stream<String> lacking(String mark, List<String> lines, List<String> others) {
        return lines.stream().filter(line -> !others.contains(line)).map(line -> mark + line.strip());
    }

    public abstract static class SampleApi<T extends Number> implements Supplier<T> {
        public static final int LIMIT = 3;

        SampleApi() {}

        protected abstract List<SampleKind> kinds(T value) throws IOException;
    }

    public enum SampleKind {
        ONLY
    }
}

package io.meander;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.meander.fit.DrawnCurveProjection;
import io.meander.fit.Fitter;
import io.meander.patrol.planning.Planner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** Holds the structure that docs/architecture.md describes. */
@AnalyzeClasses(
        packages = "io.meander",
        importOptions = {ImportOption.DoNotIncludeTests.class, ArchitectureTest.NotGenerated.class})
class ArchitectureTest {
    private static final int MAX_CLASSES_PER_PACKAGE = 25;

    /** Each layer, which is a package with its sub-packages, and the layers that it may use. */
    private static final Map<String, List<String>> LAYERS = Map.ofEntries(
            layer("concurrent"),
            layer("text"),
            layer("density", "concurrent"),
            layer("curve", "concurrent"),
            layer("transport", "concurrent", "density"),
            layer("tour", "concurrent", "transport"),
            layer("fit", "concurrent", "density", "transport", "curve", "tour"),
            layer("patrol", "concurrent", "density", "transport", "curve", "tour", "fit"),
            layer("mri", "concurrent", "density", "fit"),
            layer("plot", "concurrent", "density", "tour", "fit"),
            layer("engine", "concurrent", "text", "density", "fit", "patrol"),
            layer("format", "concurrent", "text", "density", "fit", "patrol", "mri", "plot", "engine"),
            layer("video", "concurrent", "text", "density", "engine", "format"),
            layer("stream", "concurrent", "text", "density", "fit", "patrol", "engine", "format"),
            layer("web", "concurrent", "text", "density", "fit", "patrol", "plot", "engine", "format", "stream"),
            layer(
                    "cli",
                    "concurrent",
                    "text",
                    "density",
                    "fit",
                    "patrol",
                    "mri",
                    "plot",
                    "engine",
                    "format",
                    "video",
                    "stream"));

    @ArchTest
    static final ArchRule LAYERS_DEPEND_DOWNWARDS = layers();

    @ArchTest
    static final ArchRule PACKAGES_HAVE_NO_CYCLES =
            slices().matching("io.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule ONLY_THE_OUTER_LAYERS_KNOW_THE_FRAMEWORKS = noClasses()
            .that()
            .resideOutsideOfPackages("io.meander.stream..", "io.meander.web..", "io.meander.cli..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "io.quarkus..", "io.smallrye..", "jakarta..", "org.eclipse..", "org.jboss..", "..kafka..");

    @ArchTest
    static final ArchRule ONLY_THE_COMMAND_LINE_KNOWS_PICOCLI = noClasses()
            .that()
            .resideOutsideOfPackage("io.meander.cli..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("picocli..");

    @ArchTest
    static final ArchRule THE_SOLVERS_AND_THE_ENGINE_NEED_ONLY_NUMERICAL_LIBRARIES = classes()
            .that()
            .resideInAnyPackage(
                    packagesOf("concurrent", "density", "transport", "curve", "tour", "fit", "patrol", "mri", "engine"))
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage(
                    "io.meander..",
                    "java..",
                    "org.ejml..",
                    "org.locationtech..",
                    "org.jtransforms..",
                    "org.jspecify..");

    @ArchTest
    static final ArchRule JOBS_RUN_THROUGH_THE_ENGINE = noClasses()
            .that()
            .resideInAnyPackage(packagesOf("format", "video", "stream", "web", "cli"))
            .should()
            .dependOnClassesThat(type(Fitter.class).or(type(Planner.class)).or(type(DrawnCurveProjection.class)));

    @ArchTest
    static final ArchRule ONLY_MESSAGES_USE_THE_GENERATED_CLASSES = noClasses()
            .that()
            .resideOutsideOfPackage("io.meander.format.message")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("io.meander.v1");

    @ArchTest
    static final ArchRule NULLNESS_IS_CHECKED_EVERYWHERE = classes()
            .should(be(describe(
                    "in a @NullMarked package", each -> each.getPackage().isAnnotatedWith(NullMarked.class))));

    @ArchTest
    static void everyClassIsInALayer(JavaClasses classes) {
        classes()
                .that()
                .resideOutsideOfPackage("io.meander")
                .should()
                .resideInAnyPackage(packagesOf(LAYERS.keySet().toArray(String[]::new)))
                .check(classes);
    }

    @ArchTest
    static void packagesAreSmall(JavaClasses classes) {
        Map<String, Long> sizes = named(classes)
                .filter(JavaClass::isTopLevelClass)
                .collect(groupingBy(JavaClass::getPackageName, counting()));

        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MAX_CLASSES_PER_PACKAGE));
    }

    @ArchTest
    static void everyPackageSaysWhatItIsFor(JavaClasses classes) {
        assertThat(classes.stream().map(JavaClass::getPackageName).distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content()
                        .startsWith("/**"));
    }

    /** Nested types and tests count too. Only a builder may have the name that all builders have. */
    @ArchTest
    static void noSimpleNameOccursTwice(JavaClasses ignored) {
        JavaClasses withTests =
                new ClassFileImporter().withImportOption(new NotGenerated()).importPackages("io.meander");
        Map<String, List<String>> byName = named(withTests)
                .filter(type -> !type.getSimpleName().equals("Builder"))
                .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));

        assertThat(byName.values())
                .isNotEmpty()
                .filteredOn(types -> types.size() > 1)
                .isEmpty();
    }

    private static Stream<JavaClass> named(JavaClasses classes) {
        return classes.stream()
                .filter(type -> !type.isAnonymousClass())
                .filter(type -> !type.getSimpleName().equals("package-info"));
    }

    private static Map.Entry<String, List<String>> layer(String name, String... uses) {
        return Map.entry(name, List.of(uses));
    }

    private static String[] packagesOf(String... layers) {
        return Stream.of(layers).map(name -> "io.meander." + name + "..").toArray(String[]::new);
    }

    private static ArchRule layers() {
        LayeredArchitecture rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : LAYERS.keySet()) {
            rule = rule.layer(name).definedBy(packagesOf(name));
        }
        for (var layer : LAYERS.entrySet()) {
            var where = rule.whereLayer(layer.getKey());
            rule = layer.getValue().isEmpty()
                    ? where.mayNotAccessAnyLayer()
                    : where.mayOnlyAccessLayers(layer.getValue().toArray(String[]::new));
        }
        return rule;
    }

    /** Leaves out what protoc and JMH generate. */
    static final class NotGenerated implements ImportOption {
        @Override
        public boolean includes(Location location) {
            return !location.contains("/io/meander/v1/") && !location.contains("/jmh_generated/");
        }
    }
}

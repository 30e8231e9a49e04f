package io.meander;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import org.jspecify.annotations.NullMarked;

@AnalyzeClasses(packages = "io.meander", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule DATA_FLOWS_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("density")
            .definedBy("io.meander.density")
            .layer("transport")
            .definedBy("io.meander.transport")
            .layer("curve")
            .definedBy("io.meander.curve")
            .layer("tour")
            .definedBy("io.meander.tour")
            .layer("fit")
            .definedBy("io.meander.fit")
            .layer("patrol")
            .definedBy("io.meander.patrol")
            .layer("mri")
            .definedBy("io.meander.mri")
            .layer("plot")
            .definedBy("io.meander.plot")
            .layer("mission")
            .definedBy("io.meander.mission")
            .layer("map")
            .definedBy("io.meander.map")
            .layer("format")
            .definedBy("io.meander.format")
            .layer("video")
            .definedBy("io.meander.video")
            .layer("stream")
            .definedBy("io.meander.stream")
            .layer("web")
            .definedBy("io.meander.web")
            .layer("cli")
            .definedBy("io.meander.cli")
            .whereLayer("density")
            .mayNotAccessAnyLayer()
            .whereLayer("curve")
            .mayNotAccessAnyLayer()
            .whereLayer("transport")
            .mayOnlyAccessLayers("density")
            .whereLayer("tour")
            .mayOnlyAccessLayers("transport")
            .whereLayer("fit")
            .mayOnlyAccessLayers("density", "transport", "curve", "tour")
            .whereLayer("patrol")
            .mayOnlyAccessLayers("density", "transport", "curve", "tour", "fit")
            .whereLayer("mri")
            .mayOnlyAccessLayers("density", "fit")
            .whereLayer("plot")
            .mayOnlyAccessLayers("density", "tour", "fit")
            .whereLayer("mission")
            .mayOnlyAccessLayers("patrol")
            .whereLayer("map")
            .mayOnlyAccessLayers("density", "patrol")
            .whereLayer("format")
            .mayOnlyAccessLayers("density", "fit", "patrol", "mri", "plot", "mission", "map")
            .whereLayer("video")
            .mayOnlyAccessLayers("density", "format")
            .whereLayer("stream")
            .mayOnlyAccessLayers("density", "fit", "patrol", "format")
            .whereLayer("web")
            .mayOnlyAccessLayers("density", "fit", "patrol", "plot", "format", "stream")
            .whereLayer("cli")
            .mayOnlyAccessLayers("density", "fit", "patrol", "mri", "plot", "format", "video", "stream");

    @ArchTest
    static final ArchRule ONLY_THE_SHELLS_KNOW_QUARKUS_AND_KAFKA = noClasses()
            .that()
            .resideOutsideOfPackages("io.meander.stream", "io.meander.web", "io.meander.cli")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "io.quarkus..", "io.smallrye..", "jakarta..", "org.eclipse..", "org.jboss..", "..kafka..");

    @ArchTest
    static final ArchRule THE_SOLVER_NEEDS_ONLY_NUMERICAL_LIBRARIES = classes()
            .that()
            .resideInAnyPackage(
                    "io.meander.density",
                    "io.meander.transport",
                    "io.meander.curve",
                    "io.meander.tour",
                    "io.meander.fit",
                    "io.meander.patrol",
                    "io.meander.mri")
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
    static final ArchRule NULLNESS_IS_CHECKED_EVERYWHERE = classes()
            .should(be(describe(
                    "in a @NullMarked package", type -> type.getPackage().isAnnotatedWith(NullMarked.class))));
}

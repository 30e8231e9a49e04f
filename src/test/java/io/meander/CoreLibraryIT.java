package io.meander;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.testing.TestScenes;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library as another project gets it: its jar, and only the dependencies that its POM names. */
class CoreLibraryIT {
    private static final Path JAR = Path.of("target/meander-core.jar").toAbsolutePath();
    private static final Path POM = Path.of("target/meander-core.pom");
    private static final Pattern DEPENDENCY =
            Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)</artifactId>\\s*<version>(.*?)</version>");

    @Test
    void theReadmesProgramRunsOnTheLibrary(@TempDir Path folder) throws Exception {
        assertReadmeProgramRuns(JAR + File.pathSeparator + dependencies(), folder);
    }

    @Test
    void theReadmesProgramRunsOnTheServiceJar(@TempDir Path folder) throws Exception {
        assertReadmeProgramRuns(JAR.resolveSibling("meander.jar").toString(), folder);
    }

    @Test
    void theJarIsSmallAndHasAModuleNameAndTheLicence() throws IOException {
        assertThat(Files.size(JAR)).isLessThan(2_000_000);
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("io.meander.core");
            assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE")))
                    .hasBinaryContent(Files.readAllBytes(Path.of("LICENSE")));
        }
    }

    @Test
    void everyClassThatTheJarReferencesIsPresent() throws IOException {
        assertThat(missingClasses(dependencies())).isEmpty();
        assertThat(missingClasses(JAR.toString()))
                .as("without the dependencies")
                .contains("org.ejml.data.DMatrixRMaj");
    }

    @Test
    void thePomStandsAlone() throws IOException {
        assertThat(Files.readString(POM)).doesNotContain("<parent>", "<dependencyManagement>", "${");
        assertThat(dependencyJars()).isNotEmpty().allMatch(name -> name.matches("(ejml|jts)-.*"));
    }

    private static void assertReadmeProgramRuns(String classPath, Path folder) throws Exception {
        Matcher example = Pattern.compile("(?s)```java\\R(.*?)```").matcher(Files.readString(Path.of("README.md")));
        assertThat(example.find()).isTrue();
        Files.writeString(folder.resolve("Follow.java"), example.group(1));
        for (int time = 0; time < 2; time++) {
            var scene = TestScenes.spot(160, 120, time);
            BufferedImage image = new BufferedImage(160, 120, BufferedImage.TYPE_BYTE_GRAY);
            for (int i = 0; i < 160 * 120; i++) {
                image.getRaster().setSample(i % 160, i / 160, 0, 255 * scene.at(i % 160, i / 160));
            }
            ImageIO.write(image, "png", folder.resolve(time + ".png").toFile());
        }

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process run = new ProcessBuilder(java, "-cp", classPath, "Follow.java", "0.png", "1.png")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(run.getInputStream().readAllBytes())).containsSubsequence("cold: 4096", "warm: 4096");
        assertThat(run.waitFor()).isZero();
    }

    /** By jdeps. JSpecify's annotations are left out, since the JVM ignores an annotation whose class is missing. */
    private static List<String> missingClasses(String classPath) {
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report);
        int status = ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(out, out, "--multi-release", "17", "--missing-deps", "-cp", classPath, JAR.toString());
        assertThat(status).as(report.toString()).isZero();
        return Pattern.compile("-> (\\S+)\\s+not found")
                .matcher(report.toString())
                .results()
                .map(match -> match.group(1))
                .filter(name -> !name.startsWith("org.jspecify.annotations."))
                .toList();
    }

    /** The POM's dependencies as a class path. Each is taken from this test's own, so the versions must agree. */
    private static String dependencies() throws IOException {
        List<String> names = dependencyJars();
        List<String> jars = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> names.contains(new File(entry).getName()))
                .toList();
        assertThat(jars).hasSameSizeAs(names);
        return String.join(File.pathSeparator, jars);
    }

    private static List<String> dependencyJars() throws IOException {
        return DEPENDENCY
                .matcher(Files.readString(POM))
                .results()
                .map(match -> match.group(1) + "-" + match.group(2) + ".jar")
                .toList();
    }
}

package io.meander.web.resource;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.meander.format.route.RouteFormat;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.stream.runtime.UpdateGateway;
import io.meander.stream.store.StreamSummary;
import io.meander.web.access.AccessFilter;
import io.meander.web.socket.LiveSocketRoute;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The description is written by hand, so it is compared with the code. */
class OpenApiTest {
    private final JsonNode api = new YAMLMapper().readTree(getClass().getResource("/META-INF/openapi.yaml"));

    OpenApiTest() throws IOException {}

    @Test
    void itHasTheRoutesOfAllResourcesWithTheirQueryParameters() {
        Map<String, List<String>> real = new HashMap<>();
        real.put(
                "get " + LiveSocketRoute.PATH.replace(":id", "{id}"),
                List.of("absence", "encoding", "notices", "paced"));
        new ClassFileImporter()
                .importPackages("io.meander.web").stream()
                        .filter(type -> type.isAnnotatedWith(Path.class))
                        .flatMap(type -> Arrays.stream(type.reflect().getMethods()))
                        .forEach(method -> routesOf(method).forEach(route -> real.put(route, queryOf(method))));

        Map<String, List<String>> described = new HashMap<>();
        api.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((verb, operation) -> {
                    if (operation.has("responses") && !path.matches("/|/q/.*")) {
                        described.put(
                                verb + " " + path,
                                operation
                                        .path("parameters")
                                        .valueStream()
                                        .filter(parameter ->
                                                parameter.path("in").asText().equals("query"))
                                        .map(parameter -> parameter.get("name").asText())
                                        .sorted()
                                        .toList());
                    }
                }));
        real.put("get /streams/{id}/trajectory", List.of()); // it reads a mission's parameters only to refuse them
        assertThat(described).isEqualTo(real);
    }

    @Test
    void itAsksForTheTokenWhereTheAccessFilterDoes() {
        api.get("paths")
                .forEachEntry((path, item) -> item.valueStream()
                        .filter(operation -> operation.has("responses"))
                        .forEach(operation -> {
                            boolean isPublic = AccessFilter.isPublic(path.replaceAll("[{}]", ""));
                            assertThat(operation.has("security")).as(path).isEqualTo(isPublic);
                            assertThat(operation.get("responses").has("401"))
                                    .as(path)
                                    .isEqualTo(!isPublic);
                        }));
    }

    @Test
    void itHasEveryFormatAndEverySchema() {
        JsonNode download = api.at("/paths/~1streams~1{id}~1trajectory.{extension}/get");
        String extensions = TrajectoryFormat.extensions() + ", " + RouteFormat.extensions();

        assertThat(download.at("/parameters/0/schema/enum").valueStream().map(name -> "." + name.asText()))
                .hasSameElementsAs(List.of(extensions.split(", ")));
        assertThat(download.at("/responses/200/content").fieldNames())
                .toIterable()
                .hasSameElementsAs(Stream.concat(
                                Arrays.stream(TrajectoryFormat.values()).map(TrajectoryFormat::mediaType),
                                Arrays.stream(RouteFormat.values()).map(RouteFormat::mediaType))
                        .toList());
        assertThat(api.at("/paths/~1schemas~1{name}/get/parameters/0/schema/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .isEqualTo(SchemasResource.NAMES);
    }

    @Test
    void itHasTheFieldsOfTheAnswers() {
        StreamSummary.PatrolSummary patrol = new StreamSummary.PatrolSummary(1, 0, List.of());

        assertFields("Summary", new StreamSummary("s", 1, "curve", 2, 3, patrol));
        assertFields("Summary/properties/patrol", patrol);
        assertFields("Receipt", new UpdateGateway.UpdateReceipt("s", 1, 2));
    }

    private void assertFields(String schema, Object answer) {
        assertThat(api.at("/components/schemas/" + schema + "/properties").fieldNames())
                .toIterable()
                .containsExactlyElementsOf(new ObjectMapper().valueToTree(answer)::fieldNames);
    }

    private static Stream<String> routesOf(Method method) {
        Path own = method.getAnnotation(Path.class);
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(verb -> verb.value().toLowerCase(Locale.ROOT) + " "
                        + method.getDeclaringClass().getAnnotation(Path.class).value()
                        + (own == null ? "" : "/" + own.value()));
    }

    private static List<String> queryOf(Method method) {
        return Arrays.stream(method.getParameters())
                .<AnnotatedElement>flatMap(parameter -> parameter.isAnnotationPresent(BeanParam.class)
                        ? Arrays.stream(parameter.getType().getDeclaredFields())
                        : Stream.of(parameter))
                .map(element -> element.getAnnotation(QueryParam.class))
                .filter(Objects::nonNull)
                .map(QueryParam::value)
                .sorted()
                .toList();
    }
}

package io.meander.web.resource;

import io.meander.text.Wording;
import io.meander.web.ProblemException;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** Serves the JSON Schemas and the protobuf definition of this release. */
@Path("/schemas")
public final class SchemasResource {
    static final List<String> NAMES = List.of(
            "spec.schema.json",
            "update.schema.json",
            "trajectory.schema.json",
            "rejection.schema.json",
            "meander.proto");

    @GET
    @Path("{name}")
    public Response schema(String name) throws IOException {
        if (!NAMES.contains(name)) {
            throw ProblemException.notFound(
                    "there is no schema " + Wording.quote(name) + "; use one of " + String.join(", ", NAMES));
        }
        try (InputStream in = Objects.requireNonNull(SchemasResource.class.getResourceAsStream("/schemas/" + name))) {
            String type = name.endsWith(".json") ? "application/schema+json" : "text/plain; charset=utf-8";
            return Response.ok(in.readAllBytes(), type).build();
        }
    }
}

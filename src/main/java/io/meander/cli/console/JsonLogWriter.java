package io.meander.cli.console;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.meander.format.json.Json;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** Prints each line as a JSON log record, for a command's own output, which does not go through Quarkus's log. */
public final class JsonLogWriter extends PrintWriter {
    public JsonLogWriter(PrintWriter target) {
        super(target, true);
    }

    @Override
    public void println(String line) {
        printRecord("INFO", line);
    }

    public void error(String line) {
        printRecord("ERROR", line);
    }

    private void printRecord(String level, String message) {
        byte[] json = Json.write(fields -> {
            fields.generator().enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature());
            OffsetDateTime now = OffsetDateTime.now(ZoneId.systemDefault());
            fields.field("timestamp", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(now));
            fields.field("loggerName", "meander");
            fields.field("level", level);
            fields.field("message", SecretMask.apply(message));
        });
        super.println(new String(json, StandardCharsets.US_ASCII));
    }
}

package io.meander.cli;

import io.quarkus.logging.LoggingFilter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jboss.logmanager.ExtLogRecord;

/** Puts the {@link Mask} over every record of the log, and over its exception. */
@LoggingFilter(name = "mask")
public final class MaskFilter implements Filter {
    @Override
    @SuppressWarnings("deprecation") // the formatters still get the message this way
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord entry) {
            String message = String.valueOf(entry.getFormattedMessage());
            String trace = traceOf(entry);
            if (!Mask.over(trace).equals(trace)) {
                entry.setThrown(null); // an exception's message cannot be changed
                entry.setMessage(Mask.over(message + ": " + trace), ExtLogRecord.FormatStyle.NO_FORMAT);
            } else if (!Mask.over(message).equals(message)) {
                entry.setMessage(Mask.over(message), ExtLogRecord.FormatStyle.NO_FORMAT);
            }
        }
        return true;
    }

    private static String traceOf(LogRecord record) {
        StringWriter trace = new StringWriter();
        if (record.getThrown() != null) {
            record.getThrown().printStackTrace(new PrintWriter(trace));
        }
        return trace.toString();
    }
}

package io.meander.cli.console;

import io.quarkus.logging.LoggingFilter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jboss.logmanager.ExtLogRecord;

/** Applies the {@link SecretMask} to every log record and its exception. */
@LoggingFilter(name = "mask")
public final class SecretMaskFilter implements Filter {
    @Override
    @SuppressWarnings("deprecation") // the formatters still get the message this way
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord entry) {
            String message = String.valueOf(entry.getFormattedMessage());
            String trace = traceOf(entry);
            if (!SecretMask.apply(trace).equals(trace)) {
                entry.setThrown(null); // an exception's message cannot be changed
                entry.setMessage(SecretMask.apply(message + ": " + trace), ExtLogRecord.FormatStyle.NO_FORMAT);
            } else if (!SecretMask.apply(message).equals(message)) {
                entry.setMessage(SecretMask.apply(message), ExtLogRecord.FormatStyle.NO_FORMAT);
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

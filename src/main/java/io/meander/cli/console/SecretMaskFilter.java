package io.meander.cli.console;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.apache.kafka.common.utils.Utils;
import org.jboss.logmanager.ExtLogRecord;

/** Applies the {@link SecretMask} to every log record and its exception. */
@LoggingFilter(name = "mask")
public final class SecretMaskFilter implements Filter {
    @Override
    @SuppressWarnings("deprecation") // the formatters still get the message this way
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord entry) {
            String message = String.valueOf(entry.getFormattedMessage());
            String trace = entry.getThrown() == null ? "" : Utils.stackTrace(entry.getThrown());
            if (!SecretMask.apply(trace).equals(trace)) {
                entry.setThrown(null); // an exception's message cannot be changed
                entry.setMessage(SecretMask.apply(message + ": " + trace), ExtLogRecord.FormatStyle.NO_FORMAT);
            } else if (!SecretMask.apply(message).equals(message)) {
                entry.setMessage(SecretMask.apply(message), ExtLogRecord.FormatStyle.NO_FORMAT);
            }
        }
        return true;
    }
}

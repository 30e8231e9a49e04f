/**
 * What a command tells its user: usage errors, the progress bar, the names of flags, and the log with its secrets
 * masked. Start with {@link io.meander.cli.console.UsageException}.
 */
@NullMarked
package io.meander.cli.console;

import org.jspecify.annotations.NullMarked;

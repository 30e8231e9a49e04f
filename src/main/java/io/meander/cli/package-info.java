/**
 * The command line: {@link io.meander.cli.Main} and one class for each command. A command parses its flags and calls
 * the other layers; only {@code serve} and {@code demo} start Quarkus. The commands and flags are public, but these
 * classes are internal.
 */
@NullMarked
package io.meander.cli;

import org.jspecify.annotations.NullMarked;

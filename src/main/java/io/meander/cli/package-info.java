/**
 * The command line. Each command is a thin shell over the other packages, and only those that serve start Quarkus.
 * Internal: the commands and flags are public, these classes are not.
 */
@NullMarked
package io.meander.cli;

import org.jspecify.annotations.NullMarked;

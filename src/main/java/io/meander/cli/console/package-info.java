@NullMarked
package io.meander.cli.console;

import org.jspecify.annotations.NullMarked;

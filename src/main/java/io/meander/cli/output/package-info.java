@NullMarked
package io.meander.cli.output;

import org.jspecify.annotations.NullMarked;

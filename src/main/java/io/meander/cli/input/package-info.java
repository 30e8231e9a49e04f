@NullMarked
package io.meander.cli.input;

import org.jspecify.annotations.NullMarked;

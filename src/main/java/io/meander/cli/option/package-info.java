@NullMarked
package io.meander.cli.option;

import org.jspecify.annotations.NullMarked;

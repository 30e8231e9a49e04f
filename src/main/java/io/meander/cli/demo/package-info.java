@NullMarked
package io.meander.cli.demo;

import org.jspecify.annotations.NullMarked;

@NullMarked
package io.meander.fit.model;

import org.jspecify.annotations.NullMarked;

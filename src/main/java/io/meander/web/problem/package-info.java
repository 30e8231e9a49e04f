@NullMarked
package io.meander.web.problem;

import org.jspecify.annotations.NullMarked;

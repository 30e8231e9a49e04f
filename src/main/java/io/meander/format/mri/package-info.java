@NullMarked
package io.meander.format.mri;

import org.jspecify.annotations.NullMarked;

/** Writes the files of a k-space trajectory design. Start at {@link MriFiles}. */
@NullMarked
package io.meander.format.mri;

import org.jspecify.annotations.NullMarked;

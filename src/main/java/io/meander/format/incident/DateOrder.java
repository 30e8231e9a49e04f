package io.meander.format.incident;

/** The order of day, month and year in a date of numbers alone, such as 01/02/03. */
public enum DateOrder {
    MDY,
    DMY,
    YMD
}

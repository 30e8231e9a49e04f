package io.meander.format.incident;

/** The order of day, month and year in an all-numeric date such as 01/02/03. */
public enum DateOrder {
    MDY("month"),
    DMY("day"),
    YMD("year");

    final String leadingPart;

    DateOrder(String leadingPart) {
        this.leadingPart = leadingPart;
    }
}

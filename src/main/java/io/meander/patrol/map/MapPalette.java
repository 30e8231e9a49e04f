package io.meander.patrol.map;

import java.util.List;

/** The colours of a map, as 0xRRGGBB. A sortie's colour depends on its number alone. */
public final class MapPalette {
    public static final int ZONE = 0xD7263D;
    public static final int OUTLINE = 0x4A5560;

    static final int PAPER = 0xFFFFFF;
    static final int INK = 0x1B2129;
    static final int MUTED = 0x5C6773;
    static final int DIVIDER = 0xD9DDE2;

    /** Where the vehicle may not be: outside the airspace, and in a zone or its clearance. */
    static final int OUTSIDE = 0xEAEDF0;

    static final int KEEP_OUT = 0xFBE4E7;

    /** From a low density to a high one. */
    static final List<Integer> HEAT = List.of(0xFFF9E5, 0xFFF1C7, 0xFFE7A8, 0xFFDA8A, 0xFFCA70, 0xFDB65B, 0xF99F4B);

    /**
     * The sorties' colours: dark enough to show on the density, and unlike the zones' red. Each after the sixth is as
     * unlike all before it as can be (see MapPaletteTest). No one could tell more apart, so they then repeat.
     */
    private static final int[] SORTIES = {
        0x1660D0, 0x0B8A4B, 0xA526B8, 0x20242C, 0x00A3BF, 0x8A4B14, 0x8C8C8C, 0x69AF00, 0x0000AF, 0xD28C23, 0xF546F5,
        0x690069, 0x8C69F5, 0x23D269, 0x8C0000, 0x4623D2, 0xD2698C, 0x69468C, 0x466900, 0x468CF5, 0x00AF00, 0x004669,
        0x006900, 0x468C8C, 0xAF0069, 0x698C46, 0x460000, 0x230069, 0x000000, 0x46D223, 0x8C2346, 0xAF4669, 0xF56946,
        0x464646, 0xD2238C, 0x6900AF, 0xD269D2, 0xF546AF, 0x23698C, 0x238C00, 0x46238C, 0x692300, 0x6946D2, 0x8C6946,
        0x8C8C00, 0xAF2300, 0xAF46F5, 0x234600, 0xAF6900, 0x00AF69, 0xD223D2, 0x00238C, 0x46AF46, 0x46AFAF, 0x6969AF,
        0x8C8CD2, 0xF54669, 0x008C8C, 0x0046AF, 0xAF00AF, 0x236946, 0x000046, 0x004623, 0x2323AF
    };

    private MapPalette() {}

    /** The colour of the sortie with this index, counted from 0. */
    public static int sortieColor(int index) {
        return SORTIES[index % SORTIES.length];
    }
}

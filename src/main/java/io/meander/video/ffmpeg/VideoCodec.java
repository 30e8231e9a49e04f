package io.meander.video.ffmpeg;

/** ffmpeg's encoder and flags for each codec. Thin lines compress badly, so the quality settings are high. */
enum VideoCodec {
    H264("libx264", "-crf 17 -preset fast " + VideoCodec.BT709),
    VP9("libvpx-vp9", "-crf 24 -b:v 0 -cpu-used 5 -row-mt 1 " + VideoCodec.BT709),
    MPEG4("mpeg4", "-q:v 2 -vf scale=flags=accurate_rnd,format=yuv420p,setsar=1"),
    /** Each frame has its own palette. A shared one would need all frames in memory. */
    GIF("gif", "-vf split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=none"),
    APNG("apng", "-pix_fmt rgb24");

    final String encoder;
    final String flags;

    /** 4:2:0 in the limited range, both converted to BT.709 and labelled so, which all players show alike. */
    private static final String BT709 = "-vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,"
            + "format=yuv420p,setsar=1,setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709"
            + " -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709";

    VideoCodec(String encoder, String flags) {
        this.encoder = encoder;
        this.flags = flags;
    }

    boolean needsEvenSides() {
        return this == H264 || this == MPEG4;
    }
}

package io.meander.video;

/** An exact frame rate: {@code frames} in {@code seconds}. */
public record FrameRate(int frames, int seconds) {
    /** For frames that have no rate of their own. */
    public static final FrameRate DEFAULT = new FrameRate(30, 1);

    private static final int NTSC_DENOMINATOR = 1001;

    public FrameRate {
        if (frames <= 0 || seconds <= 0) {
            throw new IllegalArgumentException("no rate: " + frames + "/" + seconds);
        }
    }

    /** The simplest fraction for {@code fps}, or an NTSC rate: 29.97 is 30000/1001, and 23.976 is 24000/1001. */
    public static FrameRate of(double fps) {
        long nominal = Math.round(fps);
        if (nominal >= 12 && nominal <= 240 && Math.abs(fps - 1000.0 * nominal / NTSC_DENOMINATOR) < 0.005) {
            return new FrameRate(1000 * (int) nominal, NTSC_DENOMINATOR);
        }
        int seconds = 1;
        while (Math.abs(fps * seconds - Math.rint(fps * seconds)) > 1e-6 * fps * seconds) {
            seconds++;
        }
        return new FrameRate((int) Math.round(fps * seconds), seconds);
    }

    public double perSecond() {
        return (double) frames / seconds;
    }

    /** The time of a frame in seconds, with frame 0 at 0. */
    public double timeOf(long frame) {
        return (double) frame * seconds / frames;
    }

    /** The number of the frame that is nearest to {@code time}. */
    public long frameAt(double time) {
        return Math.round(time * frames / seconds);
    }

    /** In ffmpeg's syntax, such as 25 or 30000/1001. */
    @Override
    public String toString() {
        return seconds == 1 ? String.valueOf(frames) : frames + "/" + seconds;
    }
}

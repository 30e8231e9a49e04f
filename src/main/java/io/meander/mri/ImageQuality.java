package io.meander.mri;

/**
 * The similarity of an image to its reference. Both figures take the reference's highest level as the range.
 *
 * @param psnr the peak signal-to-noise ratio in dB, which is infinite for the same image
 * @param ssim the mean structural similarity of all square windows that fit, with sample variances
 */
public record ImageQuality(double psnr, double ssim) {
    /** SSIM's standard window side, and its two stabilizing constants as shares of the range. */
    private static final int WINDOW = 7;

    private static final double K1 = 0.01;
    private static final double K2 = 0.03;

    static ImageQuality of(SliceImage image, SliceImage reference) {
        int width = reference.width();
        int height = reference.height();
        int across = Math.min(WINDOW, width);
        int down = Math.min(WINDOW, height);
        double range = reference.peak();
        double squares = 0;
        double similarity = 0;
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                double error = image.level(column, row) - reference.level(column, row);
                squares += error * error;
                if (row + down <= height && column + across <= width) {
                    similarity += windowSsim(image, reference, column, row, range);
                }
            }
        }
        double psnr = 10 * StrictMath.log10(range * range * width * height / squares);
        return new ImageQuality(psnr, similarity / ((width - across + 1) * (height - down + 1)));
    }

    private static double windowSsim(SliceImage first, SliceImage second, int left, int top, double range) {
        int width = Math.min(WINDOW, second.width());
        int height = Math.min(WINDOW, second.height());
        double sumA = 0;
        double sumB = 0;
        double squares = 0;
        double products = 0;
        for (int row = top; row < top + height; row++) {
            for (int column = left; column < left + width; column++) {
                double a = first.level(column, row);
                double b = second.level(column, row);
                sumA += a;
                sumB += b;
                squares += a * a + b * b;
                products += a * b;
            }
        }
        int count = width * height;
        double meanProduct = sumA * sumB / (count * count);
        double meanSquares = (sumA * sumA + sumB * sumB) / (count * count);
        double covariance = (products - count * meanProduct) / (count - 1);
        double variances = (squares - count * meanSquares) / (count - 1);
        double c1 = K1 * range * K1 * range;
        double c2 = K2 * range * K2 * range;
        return (2 * meanProduct + c1) / (meanSquares + c1) * (2 * covariance + c2) / (variances + c2);
    }
}

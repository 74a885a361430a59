package nishimori.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Values on an evenly spaced grid. Values of both signs get a diverging scale that is white at zero. */
public final class HeatMap {
    private static final int[] DIVERGING = {0x2166ac, 0x92c5de, 0xffffff, 0xf4a582, 0xb2182b};
    private static final int[] SEQUENTIAL = {0xffffff, 0xf4a582, 0xb2182b};

    private final double[] xs;
    private final double[] ys;
    private final double[][] values;
    private final String label;
    private final double min;
    private final double max;

    /** {@code values[j][i]} lies at ({@code xs[i]}, {@code ys[j]}); both coordinates ascend. */
    public HeatMap(double[] xs, double[] ys, double[][] values, String label) {
        if (xs.length < 2 || ys.length < 2 || values.length != ys.length || values[0].length != xs.length) {
            throw new IllegalArgumentException("A heat map needs values[y][x] on a grid of at least 2 by 2");
        }
        this.xs = xs.clone();
        this.ys = ys.clone();
        this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        this.label = label;
        DoubleSummaryStatistics range = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        max = Math.max(Double.MIN_NORMAL, Math.max(range.getMax(), -range.getMin()));
        min = range.getMin() < 0 ? -max : 0;
    }

    String label() {
        return label;
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    /** The outer edges of the cells, as the intervals of one point. */
    Point extent() {
        double dx = (xs[1] - xs[0]) / 2;
        double dy = (ys[1] - ys[0]) / 2;
        return Point.at(xs[0], ys[0])
                .across(xs[0] - dx, xs[xs.length - 1] + dx)
                .between(ys[0] - dy, ys[ys.length - 1] + dy);
    }

    /** Each cell as x, y and its value. */
    List<List<Double>> cells() {
        List<List<Double>> cells = new ArrayList<>();
        for (int j = 0; j < ys.length; j++) {
            for (int i = 0; i < xs.length; i++) {
                cells.add(List.of(xs[i], ys[j], values[j][i]));
            }
        }
        return cells;
    }

    /** The cells as pixels, with y upwards. A coarse grid is enlarged, or viewers would blur it. */
    BufferedImage image() {
        int zoom = Math.max(1, 256 / Math.max(xs.length, ys.length));
        BufferedImage image = new BufferedImage(xs.length * zoom, ys.length * zoom, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < image.getHeight(); row++) {
            for (int column = 0; column < image.getWidth(); column++) {
                double value = values[ys.length - 1 - row / zoom][column / zoom];
                image.setRGB(column, row, colour(value).getRGB());
            }
        }
        return image;
    }

    Color colour(double value) {
        if (!Double.isFinite(value)) {
            return Color.LIGHT_GRAY;
        }
        int[] stops = min < 0 ? DIVERGING : SEQUENTIAL;
        double position = (value - min) / (max - min) * (stops.length - 1);
        int below = Math.min(stops.length - 2, (int) position);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops[below] >> shift) & 0xff;
            int to = (stops[below + 1] >> shift) & 0xff;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return new Color(rgb);
    }
}

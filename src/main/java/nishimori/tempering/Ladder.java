package nishimori.tempering;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The temperatures of a simulation, from the coldest up. */
public record Ladder(List<Double> temperatures) {
    /** The highest temperature that a ladder may have. */
    public static final double HOTTEST = 1e4;

    private static final double SAME = 1e-9;

    public Ladder {
        temperatures = temperatures.stream().sorted().distinct().toList();
        if (temperatures.isEmpty() || !temperatures.stream().allMatch(t -> t > 0 && t <= HOTTEST)) {
            throw new IllegalArgumentException(
                    "A ladder needs temperatures above 0 and up to " + HOTTEST + ", not " + temperatures + ".");
        }
    }

    /** {@code count} temperatures in a constant ratio, from {@code min} to {@code max}. */
    public static Ladder geometric(double min, double max, int count) {
        return new Ladder(IntStream.range(0, count)
                .mapToObj(k ->
                        k > 0 && k == count - 1 ? max : min * StrictMath.pow(max / min, k / Math.max(1.0, count - 1)))
                .toList());
    }

    /** This ladder with one more rung, which replaces any that differs only by rounding. A temperature of 0 is left out. */
    public Ladder including(double temperature) {
        List<Double> rungs = new ArrayList<>(temperatures);
        if (temperature > 0) {
            rungs.removeIf(t -> Math.abs(t - temperature) <= SAME * temperature);
            rungs.add(temperature);
        }
        return new Ladder(rungs);
    }

    public int size() {
        return temperatures.size();
    }

    public double temperature(int rung) {
        return temperatures.get(rung);
    }
}

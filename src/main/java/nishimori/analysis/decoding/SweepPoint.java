package nishimori.analysis.decoding;

import java.util.Comparator;

/**
 * One experiment of a sweep.
 *
 * @param rounds the noisy rounds; 0 for perfect measurements, and where they are unknown
 * @param p the swept noise strength, which is σ or the loss depth for GKP noise
 */
public record SweepPoint(int size, int rounds, double p) implements Comparable<SweepPoint> {
    private static final Comparator<SweepPoint> ORDER = Comparator.comparingInt(SweepPoint::size)
            .thenComparingInt(SweepPoint::rounds)
            .thenComparingDouble(SweepPoint::p);

    @Override
    public int compareTo(SweepPoint other) {
        return ORDER.compare(this, other);
    }
}

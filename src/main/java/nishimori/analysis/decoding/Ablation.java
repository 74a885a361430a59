package nishimori.analysis.decoding;

import java.util.List;
import nishimori.stats.Interval;

/** A decoder's failure rates at one point, as one noise channel takes each level and the others stay as they are. */
public record Ablation(String channel, List<Double> levels, List<Rate> rates) {
    public Ablation {
        if (levels.size() != rates.size() || levels.stream().distinct().count() < 2) {
            throw new IllegalArgumentException("A slope needs one rate for each of two or more levels.");
        }
    }

    public String decoder() {
        return rates.get(0).decoder();
    }

    /** The point; its rounds are those of the last level. */
    public SweepPoint point() {
        return rates.get(rates.size() - 1).point();
    }

    /** The least-squares slope of the failure rate by the level. */
    public Interval slope() {
        double mean = levels.stream().mapToDouble(level -> level).average().orElseThrow();
        double spread = levels.stream()
                .mapToDouble(level -> (level - mean) * (level - mean))
                .sum();
        return CurveSummary.weightedSum(rates, i -> (levels.get(i) - mean) / spread);
    }
}

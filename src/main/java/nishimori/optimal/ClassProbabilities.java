package nishimori.optimal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nishimori.decode.Correction;
import nishimori.stats.internal.Entropy;

/**
 * The logical classes that could lie behind one syndrome, likeliest first. Those not listed have probability 0.
 *
 * @param classes none if no error has this syndrome; equally likely ones keep their order
 */
public record ClassProbabilities(List<Entry> classes) {
    static final ClassProbabilities IMPOSSIBLE = new ClassProbabilities(List.of());

    /** A class, named by the observables that it flips. Do not change the set. */
    public record Entry(BitSet flips, double probability) {}

    public ClassProbabilities {
        classes = classes.stream()
                .sorted(Comparator.comparingDouble(Entry::probability).reversed())
                .toList();
    }

    public boolean isImpossible() {
        return classes.isEmpty();
    }

    /** Only for a syndrome that is possible. */
    public Entry likeliest() {
        return classes.get(0);
    }

    /** The probability that exactly these observables flipped. */
    public double of(BitSet flips) {
        for (Entry entry : classes) {
            if (entry.flips().equals(flips)) {
                return entry.probability();
            }
        }
        return 0;
    }

    /** The probability of all other classes, summed so that a small one is not lost to rounding. */
    double otherThan(BitSet flips) {
        double sum = 0;
        for (Entry entry : classes) {
            sum += entry.flips().equals(flips) ? 0 : entry.probability();
        }
        return sum;
    }

    /** Fills in a cleared correction. A class is no single error, so its weight is −ln P(class | syndrome). */
    public void predict(Correction correction) {
        if (isImpossible()) {
            correction.markImpossible();
            return;
        }
        correction.flips().or(likeliest().flips());
        correction.setConfidence(likeliest().probability());
        correction.setWeight(Math.abs(StrictMath.log(likeliest().probability())));
    }

    /** In bits. */
    public double entropy() {
        double sum = 0;
        for (Entry entry : classes) {
            sum += Entropy.term(entry.probability());
        }
        return sum;
    }

    /** Equally likely classes keep the map's order. */
    static ClassProbabilities from(Map<BitSet, Double> byFlips) {
        return new ClassProbabilities(byFlips.entrySet().stream()
                .map(entry -> new Entry(entry.getKey(), entry.getValue()))
                .toList());
    }

    /** The distribution of this class combined with an independent one. */
    ClassProbabilities convolvedWith(Map<BitSet, Double> others) {
        Map<BitSet, Double> sums = new LinkedHashMap<>();
        others.forEach((otherFlips, otherProbability) -> {
            for (Entry entry : classes) {
                BitSet flips = (BitSet) entry.flips().clone();
                flips.xor(otherFlips);
                sums.merge(flips, entry.probability() * otherProbability, Double::sum);
            }
        });
        return from(sums);
    }
}

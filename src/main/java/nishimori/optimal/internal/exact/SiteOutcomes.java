package nishimori.optimal.internal.exact;

import java.util.LinkedHashMap;
import java.util.Map;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.EchelonBasis;

/** The exclusive outcomes of one site, each a mask with its probability, to be convolved into a distribution. */
final class SiteOutcomes {
    private final EchelonBasis basis = new EchelonBasis();
    /** The probability of each outcome, by its coordinates in the basis. */
    private final Map<Integer, Double> outcomes = new LinkedHashMap<>();

    private double nothing = 1;
    private int pivots;

    void add(int mask, double probability) {
        if (mask == 0) {
            return;
        }
        BitVector outcome = BitVector.ofMask(mask);
        if (basis.add(outcome)) {
            pivots |= 1 << basis.pivot(basis.rank() - 1);
        }
        outcomes.merge((int) basis.split(outcome).mask(), probability, Double::sum);
        nothing = Math.max(0, nothing - probability);
    }

    /** Convolves the first {@code length} entries in place, one coset of the outcomes' span at a time. */
    void convolve(double[] table, int length) {
        if (outcomes.isEmpty()) {
            return;
        }
        if (basis.rank() == 1) {
            mixPairs(table, length, (int) basis.vector(0).mask(), outcomes.getOrDefault(1, 0.0));
            return;
        }
        int[] shifts = outcomes.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[] chances =
                outcomes.values().stream().mapToDouble(Double::doubleValue).toArray();
        int[] members = new int[1 << basis.rank()];
        for (int i = 1; i < members.length; i++) {
            members[i] = members[i & (i - 1)]
                    ^ (int) basis.vector(Integer.numberOfTrailingZeros(i)).mask();
        }
        double[] before = new double[members.length];
        for (int coset = 0; coset < length; coset = ((coset | pivots) + 1) & ~pivots) {
            for (int i = 0; i < members.length; i++) {
                before[i] = table[coset ^ members[i]];
            }
            for (int i = 0; i < members.length; i++) {
                double sum = nothing * before[i];
                for (int k = 0; k < shifts.length; k++) {
                    sum += chances[k] * before[i ^ shifts[k]];
                }
                table[coset ^ members[i]] = sum;
            }
        }
    }

    /** The same for a site with one outcome, as all of a circuit's are, at the speed of memory. */
    static void mixPairs(double[] table, int length, int mask, double chance) {
        int half = Integer.highestOneBit(mask);
        for (int block = 0; block < length; block += 2 * half) {
            for (int i = block; i < block + half; i++) {
                double first = table[i];
                double second = table[i ^ mask];
                table[i] = (1 - chance) * first + chance * second;
                table[i ^ mask] = (1 - chance) * second + chance * first;
            }
        }
    }
}

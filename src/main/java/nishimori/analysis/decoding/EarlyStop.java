package nishimori.analysis.decoding;

/**
 * The failure rate of a count that stops once it has enough errors.
 *
 * <p>Such a count tends to end just after a run of bad luck, so errors / shots is too high, by about one part in the
 * number of errors. Whether the very first shot failed has no such bias. Its mean over all orders of the shots that would
 * have stopped at the same place has none either, and far less noise (the Rao-Blackwell step). Those orders are the ones
 * with too few errors before the last chunk, so the mean is that of a hypergeometric distribution cut off there.
 */
final class EarlyStop {
    private static final double NEGLIGIBLE = 1e-18;

    private EarlyStop() {}

    /** For so many errors in all, of which fewer than {@code maxErrors} lay among the earlier shots. */
    static double rate(long shots, long errors, long earlierShots, long maxErrors) {
        long later = shots - earlierShots;
        long fewest = Math.max(0, errors - later);
        long most = Math.min(maxErrors - 1, Math.min(errors, earlierShots));
        long likeliest = Math.max(fewest, Math.min(most, (long) ((double) errors * earlierShots / shots)));
        double total = 1;
        double sum = (double) likeliest;
        double weight = 1;
        for (long early = likeliest + 1; early <= most && weight > NEGLIGIBLE; early++) {
            weight *= growth(early, errors, earlierShots, later);
            total += weight;
            sum += weight * early;
        }
        weight = 1;
        for (long early = likeliest - 1; early >= fewest && weight > NEGLIGIBLE; early--) {
            weight /= growth(early + 1, errors, earlierShots, later);
            total += weight;
            sum += weight * early;
        }
        return sum / total / earlierShots;
    }

    /** The orders with so many early errors, over those with one fewer. */
    private static double growth(long early, long errors, long earlierShots, long later) {
        return (earlierShots - early + 1.0) / early * (errors - early + 1.0) / (later - errors + early);
    }
}

package nishimori.campaign.decoding.internal.shots;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.optimal.Bracket;
import nishimori.optimal.Bracket.Sums;
import nishimori.optimal.Optimal;
import nishimori.optimal.Posterior;
import nishimori.optimal.Verdict;
import nishimori.store.Packer;
import nishimori.store.Unpacker;

/** Sums over the shots that post-selection kept, and the number that it discarded. */
public final class ShotTotals {
    private int observables;
    private long shots;
    private long discards;
    private long errors;
    private long defects;
    private long misses;
    private long nanos;
    private double weight;
    private Bracket bracket = Bracket.EMPTY;
    private String caveat = "";

    /** A bit for each method of {@code optimal} behind the bracket. A run that an earlier release began may have both. */
    private int methods;

    /** The shots that were kept, and so decoded. */
    public long shots() {
        return shots;
    }

    public long discards() {
        return discards;
    }

    /** The shots that were taken from the source, kept or not. */
    long drawn() {
        return shots + discards;
    }

    public long errors() {
        return errors;
    }

    public long nanos() {
        return nanos;
    }

    /** Keeps only a share of the time that was counted beyond an earlier reading. */
    void discountTime(long earlier, double share) {
        nanos = earlier + Math.round((nanos - earlier) * share);
    }

    void setObservables(int count) {
        observables = count;
    }

    void addDiscard() {
        discards++;
    }

    void add(boolean failed, int shotDefects, double shotWeight, boolean missed, long shotNanos) {
        shots++;
        errors += failed ? 1 : 0;
        defects += shotDefects;
        weight += shotWeight;
        misses += missed ? 1 : 0;
        nanos += shotNanos;
    }

    Bracket bracket() {
        return bracket;
    }

    void addVerdict(Verdict verdict, Posterior posterior) {
        bracket = bracket.plus(verdict);
        caveat = posterior.caveat().orElse("");
        methods |= bitOf(posterior.method());
    }

    void add(ShotTotals more) {
        observables = more.observables;
        shots += more.shots;
        discards += more.discards;
        errors += more.errors;
        defects += more.defects;
        misses += more.misses;
        nanos += more.nanos;
        weight += more.weight;
        bracket = bracket.plus(more.bracket);
        caveat = more.caveat;
        methods |= more.methods;
    }

    Rate rate(SweepPoint point, String decoder) {
        double n = (double) shots;
        Rate.Diagnostics means = new Rate.Diagnostics(
                observables, defects / n, weight / n, misses / n, nanos / n / 1e9, (double) discards / drawn());
        return bracket.shots() == 0
                ? Rate.counted(point, decoder, shots, errors, means)
                : Rate.bracketed(point, decoder, bracket, caveat, means).by(methodNames());
    }

    private static int bitOf(Optimal.Method method) {
        return switch (method) {
            case TRELLIS -> 1;
            case WORM -> 2;
        };
    }

    private String methodNames() {
        return Arrays.stream(Optimal.Method.values())
                .filter(method -> (methods & bitOf(method)) != 0)
                .map(Optimal.Method::key)
                .collect(Collectors.joining(" and "));
    }

    Packer pack(Packer out) {
        out.putInt(observables)
                .putLong(shots)
                .putLong(errors)
                .putLong(defects)
                .putLong(misses)
                .putLong(nanos);
        out.putDouble(weight).putText(caveat).putLong(bracket.shots()).putLong(bracket.failures());
        for (Sums sums : List.of(bracket.lowerSums(), bracket.upperSums(), bracket.gapSums(), bracket.entropySums())) {
            out.putDouble(sums.values()).putDouble(sums.squares());
        }
        return out.putLong(bracket.steps()).putLong(discards).putInt(methods);
    }

    static ShotTotals unpack(Unpacker in, int version) {
        ShotTotals totals = new ShotTotals();
        totals.observables = in.getInt();
        totals.shots = in.getLong();
        totals.errors = in.getLong();
        totals.defects = in.getLong();
        totals.misses = in.getLong();
        totals.nanos = in.getLong();
        totals.weight = in.getDouble();
        totals.caveat = in.getText();
        totals.bracket = new Bracket(in.getLong(), in.getLong(), sums(in), sums(in), sums(in), sums(in), in.getLong());
        totals.discards = version >= PayloadVersion.DISCARDS ? in.getLong() : 0;
        totals.methods = version >= PayloadVersion.METHODS ? in.getInt() : bitOf(Optimal.Method.WORM);
        return totals;
    }

    private static Sums sums(Unpacker in) {
        return new Sums(in.getDouble(), in.getDouble());
    }
}

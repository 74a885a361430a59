package nishimori.campaign.decoding.internal.counts;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.InputException;

/**
 * One row of imported counts.
 *
 * @param labels all else that the row says about its experiment
 * @param means what the file says of the shots besides their counts and time
 */
record CountRow(
        Origin origin,
        Map<String, String> labels,
        String variable,
        String decoder,
        SweepPoint point,
        ShotCounts counts,
        Rate.Diagnostics means) {
    /** The label that names the model. */
    static final String MODEL = "model";

    static final int MAX_SIZE = 1_000_000;
    static final long MAX_SHOTS = 1_000_000_000_000_000L;
    static final Rate.Diagnostics NO_MEANS = new Rate.Diagnostics(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /**
     * Where a row stands, and what its {@code strong_id} says.
     *
     * @param experiment differs between experiments; empty if the file does not say
     * @param seed the same for rows of one experiment that hold the same shots; empty if each row has its own
     */
    record Origin(Path file, String place, String experiment, String seed) {
        static Origin withoutId(Path file, String place) {
            return new Origin(file, place, "", "");
        }
    }

    /** Equal for rows that describe their experiment and decoder alike. */
    Object description() {
        return List.of(labels, variable, decoder, point);
    }

    String place() {
        return origin.place;
    }

    /** Both rows' shots together. */
    CountRow plus(CountRow other) {
        ShotCounts sum = counts.plus(other.counts);
        if (sum.drawn() > MAX_SHOTS) {
            throw InputException.at(other.place(), "this point has more than " + MAX_SHOTS + " shots. Check the file.");
        }
        return new CountRow(origin, labels, variable, decoder, point, sum, NO_MEANS);
    }

    /** The row with more shots, or else this one. */
    CountRow orLonger(CountRow other) {
        return other.counts.drawn() > counts.drawn() ? other : this;
    }

    CountRow withDecoder(String name) {
        return new CountRow(origin, labels, variable, name, point, counts, means);
    }

    CountRow withLabels(Map<String, String> others) {
        return new CountRow(origin, others, variable, decoder, point, counts, means);
    }

    CountRow withRounds(int rounds) {
        return new CountRow(
                origin, labels, variable, decoder, new SweepPoint(point.size(), rounds, point.p()), counts, means);
    }

    /** The rate among the kept shots, of which there must be some. */
    Rate rate() {
        Rate.Diagnostics all = new Rate.Diagnostics(
                means.observables(),
                means.defects(),
                means.weight(),
                means.missRate(),
                counts.seconds() / counts.kept(),
                (double) counts.discards() / counts.drawn());
        return Rate.counted(point, decoder, counts.kept(), counts.errors(), all);
    }

    StatsFile.StatsRow inStats(String model) {
        // Without an id, only the counts themselves tell this experiment from another of the same name.
        String experiment = origin.experiment.isEmpty() ? counts.toString() : origin.experiment;
        long seed = origin.seed.isEmpty() ? 0 : Long.parseUnsignedLong(origin.seed, 0, Long.BYTES * 2, 16);
        return new StatsFile.StatsRow(model, variable, point, decoder, counts, experiment, seed);
    }
}

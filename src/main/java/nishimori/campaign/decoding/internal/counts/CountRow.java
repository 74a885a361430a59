package nishimori.campaign.decoding.internal.counts;

import java.util.List;
import java.util.Map;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.InputException;

/**
 * One row of imported counts.
 *
 * @param labels all else that the row says about its experiment
 */
record CountRow(
        String place,
        Map<String, String> labels,
        String variable,
        String decoder,
        SweepPoint point,
        long shots,
        long errors,
        Rate.Diagnostics diagnostics) {
    /** The label that names the model. */
    static final String MODEL = "model";

    static final int MAX_SIZE = 1_000_000;
    static final long MAX_SHOTS = 1_000_000_000_000_000L;

    /** The diagnostics of a row that gives no more than its seconds per shot. */
    static Rate.Diagnostics timeOnly(double seconds) {
        return new Rate.Diagnostics(0, Double.NaN, Double.NaN, Double.NaN, seconds);
    }

    /** Equal for rows that count one thing. */
    Object experiment() {
        return List.of(labels, variable, decoder, point);
    }

    /** Both rows' shots together. */
    CountRow plus(CountRow other) {
        long all = shots + other.shots;
        if (all > MAX_SHOTS) {
            throw InputException.at(other.place, "this point has more than " + MAX_SHOTS + " shots. Check the file.");
        }
        double seconds = (diagnostics.seconds() * shots + other.diagnostics.seconds() * other.shots) / all;
        return new CountRow(place, labels, variable, decoder, point, all, errors + other.errors, timeOnly(seconds));
    }

    CountRow withDecoder(String name) {
        return new CountRow(place, labels, variable, name, point, shots, errors, diagnostics);
    }

    Rate rate() {
        return Rate.counted(point, decoder, shots, errors, diagnostics);
    }
}

package nishimori.analysis.thermo;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The results of one model at one size and noise strength, in one sector or in twin sectors together.
 *
 * @param rungs from the coldest up
 * @param roundTrips the mean trips of a configuration from the coldest rung to the hottest and back
 */
public record ThermalPoint(
        int size, double p, int samples, List<Rung> rungs, double roundTrips, Map<Signal, Transition> transitions) {
    /** The rung at T_N, which a model without disorder lacks. */
    public Optional<Rung> nishimori() {
        return rungs.stream().filter(Rung::nishimori).findFirst();
    }

    public Transition transition(Signal signal) {
        return Objects.requireNonNull(transitions.get(signal));
    }

    /** The lowest swap rate along the ladder, which is NaN for a single rung. */
    public double worstSwapRate() {
        return rungs.stream()
                .mapToDouble(Rung::swapRate)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }
}

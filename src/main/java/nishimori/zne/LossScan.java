package nishimori.zne;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.random.Seed;

/**
 * The points of a study, and what to measure at each. Both lists are sorted, and repeats are dropped.
 *
 * @param secondDepth the loss depth of the second qubit; without it, both qubits share each depth
 * @param state the input of the single qubit
 * @param observable what is measured on it
 */
public record LossScan(
        List<Double> depths,
        OptionalDouble secondDepth,
        List<Double> photons,
        QubitState state,
        LogicalPauli observable,
        Cutoff cutoff,
        int haarStates,
        int resamples,
        long seed) {

    public static final int DEFAULT_HAAR_STATES = 50;

    public LossScan {
        depths = depths.stream()
                .map(depth -> PureLoss.requireDepth(depth) + 0.0)
                .distinct()
                .sorted()
                .toList();
        photons = photons.stream()
                .map(GkpCode::requirePhotons)
                .distinct()
                .sorted()
                .toList();
        secondDepth.ifPresent(PureLoss::requireDepth);
        HaarEnsemble.requireSize(haarStates);
        Extrapolator.requireResamples(resamples);
        if (depths.isEmpty() || photons.isEmpty()) {
            throw new InputException("a scan has no points. Give at least one loss depth and one photon number.");
        }
    }

    /** The paper's measurements: ⟨X⟩ of |+⟩, and two qubits under equal loss. */
    public static LossScan of(List<Double> depths, List<Double> photons) {
        return new LossScan(
                depths,
                OptionalDouble.empty(),
                photons,
                QubitState.PLUS,
                LogicalPauli.X,
                Cutoff.DEFAULT,
                DEFAULT_HAAR_STATES,
                Extrapolator.DEFAULT_RESAMPLES,
                0);
    }

    /** The depths of both qubits: those at which a channel is needed. */
    public List<Double> allDepths() {
        return Stream.concat(depths.stream(), secondDepth.stream().boxed())
                .distinct()
                .toList();
    }

    /** Computes the sweep at one depth, on this thread. */
    public EnergySweep sweep(double depth) {
        return new EnergySweep(this, depth, (n, x) -> GkpCode.withPhotons(n).underLoss(x, cutoff));
    }

    Extrapolator extrapolator(double depth, Quantity quantity) {
        return new Extrapolator(resamples, Seed.of(seed).with(quantity.label()).with(depth));
    }
}

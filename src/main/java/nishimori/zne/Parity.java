package nishimori.zne;

import java.util.ArrayList;
import java.util.List;

/**
 * How low an energy is enough: the limits of fits to the lower energies alone, against the raw value at the highest.
 *
 * @param raw the error measured at the highest energy
 * @param exact the error at infinite energy
 */
public record Parity(List<Cut> cuts, double raw, double exact) {
    /** The limit of a fit to the energies up to {@code photons}. */
    public record Cut(double photons, double limit) {}

    /** For an error, which is ideally 0. Flat data have no cuts. */
    static Parity of(Extrapolation error, double exact) {
        List<Observation> data = error.data();
        List<Cut> cuts = new ArrayList<>();
        if (!error.flags().contains(FitFlag.FLAT)) {
            for (int count = Extrapolator.MIN_ENERGIES; count <= data.size(); count++) {
                PowerLaw law = PowerLawFitter.fit(data.subList(0, count)).law();
                cuts.add(new Cut(data.get(count - 1).photons(), law.limit()));
            }
        }
        return new Parity(List.copyOf(cuts), error.highest().value(), exact);
    }

    /** The paper's parity point: the lowest cut whose limit is no larger in size than the raw error. NaN if none is. */
    public double photons() {
        return cuts.stream()
                .filter(cut -> Math.abs(cut.limit()) <= raw)
                .mapToDouble(Cut::photons)
                .findFirst()
                .orElse(Double.NaN);
    }

    /**
     * The lowest cut from which on every limit is at least as near to the exact one as the raw error is. NaN if none is.
     * Unlike {@link #photons()}, this gives no credit to a fit that is small because it undershoots.
     */
    public double accuratePhotons() {
        double lowest = Double.NaN;
        for (int i = cuts.size() - 1; i >= 0 && Math.abs(cuts.get(i).limit() - exact) <= Math.abs(raw - exact); i--) {
            lowest = cuts.get(i).photons();
        }
        return lowest;
    }
}

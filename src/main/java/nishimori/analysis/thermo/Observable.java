package nishimori.analysis.thermo;

import java.util.Locale;
import nishimori.spin.SpinLattice;
import nishimori.tempering.Statistic;

/** The columns of {@code thermo.csv}. Below, ⟨·⟩ is the thermal mean, [·] that over samples, and d = |m| − ⟨|m|⟩. */
public enum Observable {
    /** [⟨|m|⟩] */
    ORDER,
    /** [⟨m²⟩] */
    ORDER2,
    /** [⟨d²⟩] */
    CHI,
    /** [⟨d³⟩] / [⟨d²⟩]^(3/2) */
    B3,
    /** 1 − [⟨m⁴⟩] / (3 [⟨m²⟩]²) */
    BINDER,
    /** The second-moment correlation length of the Polyakov lines, over L. */
    XI_OVER_L,
    /** Per site. */
    ENERGY,
    /** Per site. */
    SPECIFIC_HEAT,
    /** The smallest Wilson loop; in a planar model, the product of two neighbouring spins. */
    PLAQUETTE,
    /**
     * ln([⟨|m|⟩] [⟨|m|³⟩]³ / ([⟨m²⟩]³ [⟨m⁴⟩])), the third difference in k of −ln [⟨|m|^k⟩], where the Binder ratio is a
     * function of a second one.
     *
     * <p>A loop of errors of extent ℓ reverses the Polyakov lines through a share (ℓ/L)² of the area, and at the threshold
     * there are about (L/ℓ)³ such loops. They add ℓ/L to a second difference, but only (ℓ/L)³ to a third. So the lattice
     * spacing, where scaling ends, shows far less in this ratio.
     */
    LOG_SKEW;

    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The value from the means of all statistics. It is NaN where frozen samples leave it undefined. */
    double of(double[] means, SpinLattice lattice, double temperature) {
        double m2 = means[Statistic.M2.index()];
        double d2 = means[Statistic.D2.index()];
        double value = switch (this) {
            case ORDER -> means[Statistic.ABS_M.index()];
            case ORDER2 -> m2;
            case CHI -> d2;
            case B3 -> d2 < 1e-13 ? Double.NaN : means[Statistic.D3.index()] / (d2 * Math.sqrt(d2));
            case BINDER -> 1 - means[Statistic.M4.index()] / (3 * m2 * m2);
            case XI_OVER_L ->
                Math.sqrt(Math.max(0, m2 / means[Statistic.MK2.index()] - 1))
                        / (2 * lattice.size() * StrictMath.sin(Math.PI / lattice.size()));
            case ENERGY -> means[Statistic.ENERGY.index()];
            case SPECIFIC_HEAT ->
                lattice.sites() * means[Statistic.ENERGY_VARIANCE.index()] / (temperature * temperature);
            case PLAQUETTE -> means[Statistic.PLAQUETTE.index()];
            case LOG_SKEW ->
                StrictMath.log(means[Statistic.ABS_M.index()] / means[Statistic.M4.index()])
                        + 3 * StrictMath.log(means[Statistic.ABS_M3.index()] / m2);
        };
        return Double.isFinite(value) ? value : Double.NaN;
    }
}

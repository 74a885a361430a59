package nishimori.tempering;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import nishimori.tempering.internal.OrderParameters;
import nishimori.tempering.internal.Replicas;

/** Gathers every {@link Moment} of one sector of a block as its sweeps go by. */
final class MomentRecorder {
    private final int sector;
    private final double perSite;
    private final int firstSweep;
    private final Map<Moment, TimeBins> bins = new EnumMap<>(Moment.class);
    private final OrderParameters order;
    private final double[] power;

    MomentRecorder(Block block, int sector) {
        this.sector = sector;
        perSite = 1.0 / block.spinLattice().sites();
        int thermalize = block.schedule().thermalize();
        int total = block.schedule().totalSweeps();
        firstSweep = Math.min(thermalize, total / 4);
        int readings = block.replicas() * Block.SAMPLES;
        for (Moment moment : Moment.values()) {
            TimeBins window = switch (moment) {
                case EARLY_ENERGY, EARLY_M2 -> new TimeBins(total / 4, total / 2, readings);
                case LATE_ENERGY, LATE_M2 -> new TimeBins(total / 2, total, readings);
                default -> new TimeBins(thermalize, total, readings);
            };
            bins.put(moment, window);
        }
        order = new OrderParameters(readings);
        power = new double[readings];
    }

    /** Measures the configurations after a sweep's Metropolis passes, given their whole energies. */
    void record(int sweep, Replicas replicas, double[] energies) {
        if (sweep < firstSweep) {
            return;
        }
        for (int k = 0; k < power.length; k++) {
            power[k] = energies[k] * perSite;
        }
        of(Moment.ENERGY).add(sweep, power);
        of(Moment.EARLY_ENERGY).add(sweep, power);
        of(Moment.LATE_ENERGY).add(sweep, power);
        of(Moment.ENERGY2).add(sweep, product(power, power));

        replicas.readOrder(sector, order);
        double[] m = order.magnitude;
        of(Moment.MK2).add(sweep, order.wave);
        of(Moment.PLAQUETTE).add(sweep, order.plaquette);
        of(Moment.ABS_M).add(sweep, m);
        of(Moment.M2).add(sweep, product(m, m));
        of(Moment.EARLY_M2).add(sweep, power);
        of(Moment.LATE_M2).add(sweep, power);
        of(Moment.ABS_M3).add(sweep, product(power, m));
        of(Moment.M4).add(sweep, product(power, m));
    }

    TimeBins of(Moment moment) {
        return Objects.requireNonNull(bins.get(moment));
    }

    void save(DataOutput out) throws IOException {
        for (TimeBins moment : bins.values()) {
            moment.save(out);
        }
    }

    void restore(DataInput in) throws IOException {
        for (TimeBins moment : bins.values()) {
            moment.restore(in);
        }
    }

    /** Leaves the product in {@link #power}. */
    private double[] product(double[] a, double[] b) {
        for (int k = 0; k < power.length; k++) {
            power[k] = a[k] * b[k];
        }
        return power;
    }
}

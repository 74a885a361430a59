package nishimori.campaign.decoding;

import nishimori.analysis.decoding.Rate;
import nishimori.campaign.Context;
import nishimori.campaign.RunFile;
import nishimori.campaign.Task;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;
import nishimori.model.Model;
import nishimori.optimal.ExactOptimum;
import nishimori.store.Unpacker;

/** Sums the optimal failure rate of one small site over all its syndromes. */
record ExactTask(Site site, String group) implements Task {
    static final String NAME = "exact";

    /** A model with more faults than this is refused without being built. */
    private static final long MAX_FAULTS = 1_000_000;

    /** Refuses a run with a model or a size that is out of reach. */
    static void check(RunFile run, Setting item) {
        double value = run.values().get(run.values().size() - 1);
        for (Model model : run.models()) {
            if (model.hasSideInformation()) {
                throw item.error("cannot sum over the analog readings or heralds of " + model.name()
                        + ". Use \"optimal\" instead.");
            }
            for (int size : run.sizes()) {
                int rounds = run.rounds(size);
                int bits = model.estimatedFaults(size, rounds, value) > MAX_FAULTS
                        ? Integer.MAX_VALUE
                        : ExactOptimum.bits(model.faults(size, rounds, value));
                if (bits > ExactOptimum.MAX_BITS) {
                    throw run.sizeSetting(size)
                            .error("is too large for the decoder \"exact\" on " + model.name() + ": the limit is "
                                    + ExactOptimum.MAX_BITS + " independent detectors and observables. Lower the size"
                                    + " or the rounds, or use \"optimal\".");
                }
                run.requireMemory(size, Math.scalb((double) Double.BYTES, bits));
            }
        }
    }

    @Override
    public String id() {
        return "decoding " + site.name() + " " + NAME;
    }

    @Override
    public double cost() {
        return 1e-3 + 2e-10 * site.faults() * memory();
    }

    /** A guess from the faults, of which there are at least two for each detector. */
    @Override
    public long memory() {
        return (long) Double.BYTES << Math.min(ExactOptimum.MAX_BITS, site.faults() / 2 + 2);
    }

    @Override
    public long disk() {
        return 100;
    }

    @Override
    public String kind() {
        return site.model().name() + " L=" + site.point().size() + " " + NAME;
    }

    @Override
    public byte[] run(Context context) {
        FaultModel model = site.experiment().faults();
        ExactOptimum.Rates rates = ExactOptimum.of(model).rates();
        return Tally.start()
                .putDouble(rates.failure())
                .putDouble(rates.classEntropy())
                .putInt(model.observables())
                .bytes();
    }

    Rate rate(byte[] payload) {
        Unpacker in = Tally.open(payload);
        return Rate.exact(site.point(), NAME, in.getDouble(), in.getDouble(), in.getInt());
    }
}

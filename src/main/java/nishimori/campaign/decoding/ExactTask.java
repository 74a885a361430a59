package nishimori.campaign.decoding;

import nishimori.analysis.decoding.Rate;
import nishimori.campaign.Context;
import nishimori.campaign.RunFile;
import nishimori.campaign.Task;
import nishimori.campaign.decoding.internal.shots.PayloadVersion;
import nishimori.campaign.decoding.internal.shots.ShotSource;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;
import nishimori.model.Model;
import nishimori.optimal.ExactOptimum;
import nishimori.store.Unpacker;

/** Sums the optimal failure rate of one small source over all its syndromes. */
record ExactTask(ShotSource source, String group) implements Task {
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
        return "decoding " + source.name() + " " + NAME;
    }

    @Override
    public double cost() {
        return 1e-3 + 2e-10 * source.faults() * memory();
    }

    /** A guess from the faults, of which there are at least two for each detector. */
    @Override
    public long memory() {
        return (long) Double.BYTES << Math.min(ExactOptimum.MAX_BITS, source.faults() / 2 + 2);
    }

    @Override
    public long disk() {
        return 100;
    }

    @Override
    public String kind() {
        return source.model().name() + " L=" + source.point().size() + " " + NAME;
    }

    @Override
    public byte[] run(Context context) {
        FaultModel model = source.experiment().faults();
        ExactOptimum.Rates rates = ExactOptimum.of(model).rates();
        return PayloadVersion.start()
                .putDouble(rates.failure())
                .putDouble(rates.classEntropy())
                .putInt(model.observables())
                .bytes();
    }

    Rate rate(byte[] payload) {
        Unpacker in = PayloadVersion.open(payload);
        return Rate.exact(source.point(), NAME, in.getDouble(), in.getDouble(), in.getInt());
    }
}

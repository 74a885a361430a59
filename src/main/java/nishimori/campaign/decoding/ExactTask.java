package nishimori.campaign.decoding;

import java.util.Optional;
import nishimori.analysis.decoding.Rate;
import nishimori.campaign.Context;
import nishimori.campaign.RunFile;
import nishimori.campaign.Task;
import nishimori.campaign.decoding.internal.shots.PayloadVersion;
import nishimori.campaign.decoding.internal.shots.ShotSource;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;
import nishimori.model.Experiment;
import nishimori.model.Model;
import nishimori.optimal.ExactOptimum;
import nishimori.store.Unpacker;

/** Sums the optimal failure rate of one small source over all the syndromes that post-selection keeps. */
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
        Experiment experiment = source.experiment();
        FaultModel model = experiment.faults();
        ExactOptimum.PostselectedRates rates = ExactOptimum.of(model).postselecting(experiment.postselected());
        return PayloadVersion.start()
                .putDouble(rates.kept().failure())
                .putDouble(rates.kept().classEntropy())
                .putInt(model.observables())
                .putDouble(rates.discardRate())
                .bytes();
    }

    /** Empty if post-selection keeps no shot at all. */
    Optional<Rate> rate(byte[] payload) {
        Unpacker in = PayloadVersion.open(payload);
        double failure = in.getDouble();
        double entropy = in.getDouble();
        int observables = in.getInt();
        double discardRate = PayloadVersion.of(payload) >= PayloadVersion.DISCARDS ? in.getDouble() : 0;
        return Double.isNaN(failure)
                ? Optional.empty()
                : Optional.of(Rate.exact(source.point(), NAME, failure, entropy, observables, discardRate));
    }
}

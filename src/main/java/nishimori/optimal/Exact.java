package nishimori.optimal;

import java.util.function.Supplier;
import nishimori.decode.Decoder;
import nishimori.decode.DecoderFactory;
import nishimori.fault.FaultModel;

/** The decoder {@code exact}: see {@link ExactOptimum}. */
public final class Exact implements DecoderFactory {
    @Override
    public String name() {
        return "exact";
    }

    @Override
    public Supplier<Decoder> prepare(FaultModel model) {
        ExactOptimum optimum = ExactOptimum.of(model);
        return () -> optimum;
    }
}

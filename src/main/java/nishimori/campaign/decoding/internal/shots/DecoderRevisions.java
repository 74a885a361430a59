package nishimori.campaign.decoding.internal.shots;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.decode.DecoderFactory;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The {@link DecoderFactory#revision revision} of each decoder of a run at each point. Even {@code plan} and
 * {@code status} need these, so a point's model is built at most once, and as small as will do.
 */
public final class DecoderRevisions {
    /** The least size and rounds at which a family has every kind of site that it has at any size. */
    private static final int SMALL = 3;

    private final List<MeasuredDecoder> decoders;
    private final Map<List<Object>, Map<String, Integer>> known = new ConcurrentHashMap<>();

    public DecoderRevisions(List<MeasuredDecoder> decoders) {
        this.decoders = decoders;
    }

    public int of(MeasuredDecoder decoder, ShotSource source) {
        SweepPoint point = source.point();
        List<Object> key = List.of(
                source.model().identity(point.size(), point.p()),
                point.p(),
                shrunk(point.size()),
                shrunk(point.rounds()));
        return known.computeIfAbsent(key, unused -> askAll(new LazyModel(source)))
                .getOrDefault(decoder.label(), 0);
    }

    private Map<String, Integer> askAll(Supplier<FaultModel> model) {
        Map<String, Integer> revisions = new HashMap<>();
        decoders.forEach(
                decoder -> revisions.put(decoder.label(), decoder.factory().revision(model)));
        return revisions;
    }

    private static int shrunk(int length) {
        return Math.min(length, SMALL);
    }

    /** The model of a point that has a file of its own, or else a small member of its family. */
    private static final class LazyModel implements Supplier<FaultModel> {
        private final ShotSource source;
        private @Nullable FaultModel built;

        LazyModel(ShotSource source) {
            this.source = source;
        }

        @Override
        public FaultModel get() {
            if (built == null) {
                built = build(source.model(), source.point());
            }
            return built;
        }

        private FaultModel build(Model model, SweepPoint point) {
            if (!model.identity(point.size(), point.p()).equals(model.identity())) {
                return source.experiment().faults();
            }
            try {
                return model.faults(shrunk(point.size()), shrunk(point.rounds()), point.p());
            } catch (InputException noSuchMember) {
                return source.experiment().faults();
            }
        }
    }
}

package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nishimori.stats.Interval;

/** A failure rate over that of the next larger size: above 1 where growing the code helps. */
public record Gain(String decoder, int small, int large, double p, Interval ratio) {
    /** For each decoder and pair of successive sizes, wherever the larger size failed at all. */
    public static List<Gain> of(Sweep sweep) {
        List<Gain> gains = new ArrayList<>();
        List<Integer> sizes = sweep.sizes();
        for (String decoder : sweep.decoders()) {
            for (int i = 1; i < sizes.size(); i++) {
                Map<Double, Interval> larger = sweep.rates(decoder, sizes.get(i)).stream()
                        .collect(Collectors.toMap(rate -> rate.point().p(), Rate::interval));
                for (Rate rate : sweep.rates(decoder, sizes.get(i - 1))) {
                    Interval ratio = rate.interval()
                            .over(larger.getOrDefault(rate.point().p(), Interval.UNKNOWN));
                    if (Double.isFinite(ratio.value())) {
                        gains.add(new Gain(
                                decoder,
                                sizes.get(i - 1),
                                sizes.get(i),
                                rate.point().p(),
                                ratio));
                    }
                }
            }
        }
        return gains;
    }
}

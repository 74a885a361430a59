package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import nishimori.analysis.Curve;
import nishimori.analysis.SizeKind;

/** The failure rates of some decoders on one model. Each size has one number of rounds. */
public final class Sweep {
    private final String model;
    private final String variable;
    private final Map<String, NavigableMap<SweepPoint, Rate>> byDecoder = new LinkedHashMap<>();
    private final Map<SweepPoint, Outcomes> paired;
    private final SizeKind sizeKind;

    /**
     * Gathers rates, with the decoders in the order of their first appearance.
     *
     * @param variable what {@code p} stands for, such as {@code sigma}
     * @param paired the joint outcomes at the points where decoders saw the same shots
     */
    public Sweep(String model, String variable, List<Rate> rates, Map<SweepPoint, Outcomes> paired) {
        this(model, variable, rates, paired, SizeKind.UNSTATED);
    }

    /** The same, with what the sizes count. */
    public Sweep(String model, String variable, List<Rate> rates, Map<SweepPoint, Outcomes> paired, SizeKind sizeKind) {
        this.sizeKind = sizeKind;
        this.model = model;
        this.variable = variable;
        this.paired = Map.copyOf(paired);
        rates.forEach(rate -> byDecoder
                .computeIfAbsent(rate.decoder(), name -> new TreeMap<>())
                .put(rate.point(), rate));
    }

    public String model() {
        return model;
    }

    public String variable() {
        return variable;
    }

    public SizeKind sizeKind() {
        return sizeKind;
    }

    public List<String> decoders() {
        return List.copyOf(byDecoder.keySet());
    }

    /** The decoders that ran on shots, which leaves out {@code exact}. */
    public List<String> sampledDecoders() {
        return decoders().stream()
                .filter(name -> rates(name).get(0).shots() > 0)
                .toList();
    }

    public List<Integer> sizes() {
        return rates().stream()
                .map(rate -> rate.point().size())
                .distinct()
                .sorted()
                .toList();
    }

    /** By decoder, size and noise strength. */
    public List<Rate> rates() {
        return decoders().stream().flatMap(name -> rates(name).stream()).toList();
    }

    public List<Rate> rates(String decoder) {
        return List.copyOf(of(decoder).values());
    }

    public List<Rate> rates(String decoder, int size) {
        return List.copyOf(of(decoder)
                .subMap(new SweepPoint(size, -1, 0), new SweepPoint(size, Integer.MAX_VALUE, 0))
                .values());
    }

    public Optional<Rate> find(String decoder, SweepPoint point) {
        return Optional.ofNullable(of(decoder).get(point));
    }

    /** The points of one size at which all these decoders have a rate. */
    List<SweepPoint> sharedPoints(List<String> decoders, int size) {
        return decoders.isEmpty()
                ? List.of()
                : rates(decoders.get(0), size).stream()
                        .map(Rate::point)
                        .filter(point -> decoders.stream().allMatch(name -> of(name).containsKey(point)))
                        .toList();
    }

    public Outcomes outcomes(SweepPoint point) {
        return Optional.ofNullable(paired.get(point))
                .orElseGet(() -> Outcomes.independent(decoders().stream()
                        .flatMap(name -> find(name, point).stream())
                        .toList()));
    }

    List<Curve> curves(String decoder, Function<Rate, Curve.Point> reading) {
        Map<Integer, List<Curve.Point>> bySize = new TreeMap<>();
        rates(decoder)
                .forEach(rate -> bySize.computeIfAbsent(rate.point().size(), size -> new ArrayList<>())
                        .add(reading.apply(rate)));
        return bySize.entrySet().stream()
                .map(entry -> new Curve(entry.getKey(), entry.getValue()))
                .toList();
    }

    private NavigableMap<SweepPoint, Rate> of(String decoder) {
        return byDecoder.getOrDefault(decoder, new TreeMap<>());
    }
}
